package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.similarity.LocalSimilarity;
import org.quatsig.similarity.SimilaritySettings;
import org.quatsig.similarity.SimilaritySettings.Measure;
import org.quatsig.similarity.SimilaritySettings.Method;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link LocalSimilarity}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Local Similarity",
    description = "Measures how alike two images are around every sample.",
    headless = true,
    visible = false)
public final class LocalSimilarityCommand extends ScreeningCommand implements Chunkable {
  /** The iterations carry a little of each sample further than one smoothing does. */
  private static final int RADII_REACHED = 3;

  @Parameter(label = "Reference", description = "The first image.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description = "The second image, of the same size. The order does not matter.",
      autoFill = false)
  private ImagePlus moving;

  @Parameter(
      label = "Radius in x (traces)",
      description = "How far to smooth across traces; 1 treats each trace alone.",
      min = "1")
  private int radiusX = 5;

  @Parameter(
      label = "Radius in y (samples)",
      description = "How far to smooth in time or depth: a period of the wavelet or more.",
      min = "1")
  private int radiusY = 10;

  @Parameter(
      label = "Radius in z (slices)",
      description = "How far to smooth across the slices of a volume.",
      min = "1")
  private int radiusZ = 5;

  @Parameter(label = "Slices form a volume", description = "Also smooth across slices.")
  private boolean volume;

  @Parameter(
      label = "Measure",
      description =
          "signed is like a correlation coefficient, from -1 to 1; product is the paper's c1 c2,"
              + " like its square.")
  private Measure measure = Measure.SIGNED;

  @Parameter(
      label = "Method",
      description =
          "fomel iterates to convergence and bridges weak zones; hale is the fast local"
              + " correlation in a fixed window.")
  private Method method = Method.FOMEL;

  @Parameter(type = ItemIO.OUTPUT, description = "The similarity, over all channels together.")
  ImagePlus similarity;

  @Override
  public Reach reach() {
    return new Reach(reachOf(radiusX), volume ? reachOf(radiusZ) : 0);
  }

  private static int reachOf(int radius) {
    return (int) Math.min(Reach.ALL, (long) RADII_REACHED * radius);
  }

  @Override
  public int bytesPerSample() {
    return 100;
  }

  @Override
  protected void execute() {
    SimilaritySettings settings =
        new SimilaritySettings()
            .withRadii(radiusX, radiusY, radiusZ)
            .withVolume(volume)
            .withMeasure(measure)
            .withMethod(method);
    similarity =
        ResultImages.of(
            LocalSimilarity.measure(pixels(reference), pixels(moving), settings),
            reference,
            "similarity");
    DisplayRanges.set(similarity, 0, measure == Measure.SIGNED ? -1 : 0, 1);
  }
}
