package org.quatsig.fiji.batch;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.SeismicWriter;

/**
 * Takes one file through a step and saves the result. From seismic file to seismic file it works in
 * chunks of slices. Those are counted from the file's first slice whichever lines are wanted, so
 * that jobs which share a survey give the very samples that a single run would.
 */
final class FileJob {
  private final Inputs inputs;
  private final int from;
  private final int to;
  private final int chunk;
  private final int overlap;
  private final Encoding format;
  private final Numbers numbers;

  /** The latest chunk's result, the slices that were read for it, and which chunk it is. */
  private @Nullable ImagePlus made;

  private int madeFrom;
  private int madeTo;
  private int madeChunk = -1;

  /** A job on the slices from {@code range[0]} up to, but without, {@code range[1]}. */
  FileJob(Inputs inputs, int[] range, int chunk, int overlap, Encoding format) {
    this.inputs = inputs;
    this.from = range[0];
    this.to = range[1];
    this.chunk = chunk;
    this.overlap = overlap;
    this.format = format;
    this.numbers = new Numbers(inputs.main);
  }

  static boolean isWritable(String name) {
    return SeismicWriter.isSeismicName(name) || name.matches("(?is).*\\.(tiff?|png)");
  }

  /**
   * Saves the result as {@code file} or, if it is a picture rather than traces, as {@code tiff}.
   */
  void save(File file, @Nullable File tiff) {
    Folders.make(file.getAbsoluteFile().getParentFile());
    SeismicFile seismic = inputs.main.seismic();
    boolean traces = SeismicWriter.isSeismicName(file.getName());
    if (seismic != null && traces && inputs.canStream()) {
      resultFor(from);
      if (made == null) {
        IntStream.range(from, to).forEach(this::resultFor);
        numbers.save(file);
        return;
      }
      if (liesOn(seismic, made)) {
        stream(seismic, made.getNChannels(), file);
        return;
      }
      made = null;
      numbers.clear();
    }
    ImagePlus result = inputs.run(from, to, true, numbers);
    numbers.save(file);
    if (result != null) {
      saveWhole(result, traces && tiff != null && result.getBitDepth() == 24 ? tiff : file);
    }
  }

  /** The result of the chunk that holds a slice. */
  private @Nullable ImagePlus resultFor(int slice) {
    if (slice / chunk != madeChunk) {
      made = null; // frees the last chunk before the next is read
      madeChunk = slice / chunk;
      madeFrom = Math.max(0, madeChunk * chunk - overlap);
      madeTo = Math.min(inputs.main.slices(), (madeChunk + 1) * chunk + overlap);
      double done = (double) (slice - from) / (to - from);
      Job.part(
          done,
          Math.min(1, done + (double) chunk / (to - from)),
          () -> made = inputs.run(madeFrom, madeTo, false, numbers));
    }
    return made;
  }

  /** Whether the latest result has a trace for each that was read. */
  private boolean liesOn(SeismicFile source, ImagePlus result) {
    return result.getBitDepth() != 24
        && result.getWidth() == source.width()
        && result.getHeight() == source.height()
        && result.getNSlices() == madeTo - madeFrom
        && result.getNFrames() == source.frames();
  }

  private void stream(SeismicFile source, int channels, File file) {
    Planes results =
        new Planes(source.width(), source.height(), channels, to - from, source.frames()) {
          @Override
          public float[] plane(int channel, int slice, int frame) {
            ImagePlus result = resultFor(from + slice);
            if (result == null || !liesOn(source, result) || result.getNChannels() != channels) {
              throw new Refusal(
                  "The command's results for %s change in size from line to line. Save them as"
                      + " TIFF.",
                  source.name());
            }
            return SeismicImages.planes(result, 0).plane(channel, from + slice - madeFrom, frame);
          }
        };
    write(file, results, source.part(from, to).geometry());
    numbers.save(file);
    Job.note("Saved %s", file);
  }

  private void write(File file, Planes planes, Geometry geometry) {
    SeismicFile source = inputs.main.seismic();
    // IBM stays IBM, so that the binary header is intact and all parts of a survey are alike.
    boolean ibm =
        format == Encoding.AUTO
            && source != null
            && source.isIbm()
            && file.getName().matches("(?is).*gy");
    SeismicWriter.write(file, planes, geometry, ibm ? Encoding.IBM : format);
  }

  private void saveWhole(ImagePlus result, File file) {
    if (SeismicWriter.isSeismicName(file.getName())) {
      write(file, SeismicImages.planes(result, 0), SeismicImages.geometry(result, 0, true));
    } else {
      boolean png = file.getName().matches("(?is).*png");
      AtomicFile.write(
          file,
          path -> {
            IJ.redirectErrorMessages(true);
            try {
              FileSaver saver = new FileSaver(result);
              if (!(png ? saver.saveAsPng(path.toString()) : saver.saveAsTiff(path.toString()))
                  || Files.size(path) == 0) {
                throw new IOException("ImageJ could not save it");
              }
            } finally {
              IJ.redirectErrorMessages(false);
            }
          });
    }
    Job.note("Saved %s", file);
  }
}
