package org.quatsig.fiji.seismic;

import ij.IJ;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.SeismicFile;

/** A virtual stack that reads each plane from a seismic file when it is asked for. */
final class SeismicStack extends VirtualStack {
  private final SeismicFile file;
  private final Geometry geometry;

  /** The file's plane for each of the stack's, since slices can be deleted. */
  private final List<Integer> planes;

  SeismicStack(SeismicFile file, Geometry geometry) {
    super(file.width(), file.height());
    this.file = file;
    this.geometry = geometry;
    this.planes =
        IntStream.range(0, file.channels() * file.slices() * file.frames())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    setBitDepth(32);
  }

  @Override
  public int getSize() {
    return planes.size();
  }

  @Override
  public int size() {
    return planes.size();
  }

  @Override
  public void deleteSlice(int n) {
    planes.remove(n - 1);
  }

  @Override
  public void deleteLastSlice() {
    deleteSlice(planes.size());
  }

  @Override
  public @Nullable String getSliceLabel(int n) {
    String label = SeismicImages.label(geometry, planes.get(translate(n) - 1));
    return label.isEmpty() ? null : label;
  }

  @Override
  public String getFileName(int n) {
    return file.name();
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    int plane = planes.get(translate(n) - 1);
    int item = plane / file.channels();
    try {
      float[] pixels =
          file.plane(plane % file.channels(), item % file.slices(), item / file.slices());
      return new FloatProcessor(file.width(), file.height(), pixels);
    } catch (Refusal refusal) {
      if (Job.isWatched()) {
        throw refusal;
      }
      IJ.error(
          "QuatSig", refusal.getMessage()); // ImageJ itself is asking, and would show a stack trace
      return new FloatProcessor(file.width(), file.height());
    }
  }

  void requireSafe(File target, boolean allChannels) {
    List<File> read = file.files();
    boolean whole =
        allChannels
            && file.isWhole()
            && planes.size() == file.channels() * file.slices() * file.frames();
    for (int f = 0; f < read.size(); f++) {
      Refusal.unless(
          !isSame(read.get(f), target) || (whole && f == 0),
          "%s would be replaced by a part of itself, or by another file's traces, while the virtual"
              + " image is still read from it. Choose another name.",
          target.getName());
    }
  }

  private static boolean isSame(File one, File other) {
    try {
      return Files.isSameFile(one.toPath(), other.toPath());
    } catch (IOException | InvalidPathException absent) {
      return false;
    }
  }
}
