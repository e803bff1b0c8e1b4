package org.quatsig.fiji.batch.internal.jobs;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.fiji.batch.internal.naming.ResultNames;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.fiji.batch.internal.steps.StepResults;
import org.quatsig.fiji.batch.internal.survey.ChunkReport;
import org.quatsig.fiji.internal.pictures.PictureFiles;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.SeismicWriter;

/** The task for what cannot be cut into chunks: a picture, a section, a plot. */
final class WholeRun {
  private WholeRun() {}

  /** Runs the step on some slices at once, and writes the drafts of its results. */
  static ChunkReport run(
      StepInputs inputs, IndexRange slices, ResultNames names, WorkFolder work, Encoding format) {
    StepResults made = inputs.runWhole(slices);
    ChunkReport report = new ChunkReport(made, inputs.main, null, slices);
    List<ImagePlus> images = new ArrayList<>(made.images.values());
    List<List<File>> files = names.of(report.results, inputs.step.hasSeveralResults());
    for (int result = 0; result < images.size(); result++) {
      List<File> pieces = files.get(result);
      for (int i = 0; i < pieces.size(); i++) {
        save(images.get(result), pieces.size() > 1 ? i + 1 : 0, work.draft(pieces.get(i)), format);
      }
    }
    return report;
  }

  /** Saves a channel of traces or a plane of a picture, counted from 1; or, for 0, all. */
  private static void save(ImagePlus image, int piece, File file, Encoding format) {
    if (SeismicWriter.isSeismicName(file.getName())) {
      SeismicWriter.write(
          file,
          SeismicImages.planes(image, piece),
          SeismicImages.geometry(image, piece, true),
          format);
    } else if (!file.getName().matches("(?is).*\\.png")) {
      PictureFiles.saveTiff(image, file);
    } else if (piece == 0) {
      PictureFiles.savePng(image, file);
    } else {
      int[] position = image.convertIndexToPosition(piece);
      image.setPosition(position[0], position[1], position[2]);
      ImagePlus plane = new ImagePlus(image.getTitle(), image.getStack().getProcessor(piece));
      if (image.getBitDepth() != 24) {
        plane.setLut(image.getLuts()[image.isComposite() ? position[0] - 1 : 0]);
      }
      PictureFiles.savePng(plane, file);
    }
  }
}
