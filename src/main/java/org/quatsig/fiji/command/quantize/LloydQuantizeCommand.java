package org.quatsig.fiji.command.quantize;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.bridge.Selections;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quantize.Codebook;
import org.quatsig.quantize.Lloyd;
import org.quatsig.quantize.LloydSettings;
import org.quatsig.quantize.LloydSettings.ErrorMeasure;
import org.quatsig.quantize.LloydSettings.Method;
import org.quatsig.quantize.LloydSettings.Scaling;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.quantize.Quantization;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Lloyd}. */
@Plugin(
    type = Command.class,
    label = "Lloyd Quantize",
    description =
        "Describes a velocity model, or a field of any number of parameters, with few reference"
            + " values.",
    headless = true,
    visible = false)
public final class LloydQuantizeCommand extends ScreeningCommand implements Chunkable {
  private static final String SETTLED = "codebook";

  @Parameter(
      label = "Image",
      description =
          "One parameter a channel. Missing samples and pixels outside the selection are left out.")
  private ImagePlus image;

  @Parameter(
      label = "Levels",
      description = "The most reference values in each image, row or slice.",
      min = "1",
      max = "" + LloydSettings.MOST_LEVELS)
  private int levels = 8;

  @Parameter(
      label = "Or error to stay under (%)",
      description = "If above 0, as many levels as this needs are used, whatever Levels says.",
      min = "0")
  private double maxError;

  @Parameter(
      label = "One set of levels for",
      description = "The whole image, each row (that depth in all slices), or each slice.")
  private Scope scope = Scope.IMAGE;

  @Parameter(
      label = "Method",
      description =
          "best is the exact optimum for one channel, and a thorough search for several. The"
              + " others are the three of Clapp's paper.")
  private Method method = Method.BEST;

  @Parameter(
      label = "Save codebook as",
      description = "A CSV file for the reference values, in the image's units.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File save;

  @Parameter(
      label = "Apply saved codebook",
      description = "Use this file's levels, scope and scales instead of finding new ones.",
      style = "advanced",
      required = false,
      persist = false)
  private @Nullable File codebook;

  @Parameter(
      label = "Scale channels by",
      description = "Their range or standard deviation, the weights alone, or not at all.",
      style = "advanced")
  private Scaling scaling = Scaling.RANGE;

  @Parameter(
      label = "Channel weights",
      description = "One factor for each channel, such as 1 0.5, applied after the scaling.",
      style = "advanced",
      required = false)
  private String weights = "";

  @Parameter(
      label = "Error to stay under is the",
      description = "The root mean square, or the largest, of each channel's per cent error.",
      style = "advanced")
  private ErrorMeasure errorMeasure = ErrorMeasure.RMS;

  @Parameter(label = "Seed", description = "For random starts and splits.", style = "advanced")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, description = "Each pixel's nearest level; RGB for RGB.")
  ImagePlus quantized;

  @Parameter(type = ItemIO.OUTPUT, description = "The error of each channel, in per cent.")
  ImagePlus error;

  @Parameter(type = ItemIO.OUTPUT, description = "Each pixel's level from 1; 0 if left out.")
  ImagePlus labels;

  @Parameter(type = ItemIO.OUTPUT, label = "Codebook", description = "The reference values.")
  ResultsTable table;

  private @Nullable Codebook settled;

  /** A codebook by slices is read and saved in one piece. */
  @Override
  public Reach reach() {
    if (!isBySlices()) {
      return new Reach(0, 0);
    }
    return codebook == null && save == null ? Reach.LINE : Reach.WHOLE;
  }

  private boolean isBySlices() {
    Codebook given = givenCodebook();
    return (given == null ? scope : given.scope()) == Scope.SLICES;
  }

  private @Nullable Codebook givenCodebook() {
    return settled != null || codebook == null ? settled : Codebook.load(codebook.getPath());
  }

  @Override
  public Choices estimate(int slab) {
    if (isBySlices()) {
      return Choices.NONE;
    }
    Codebook book = givenCodebook();
    if (book == null) {
      book = Lloyd.quantize(pixels(image), settings()).codebook();
      if (slab < image.getNSlices()) {
        book = book.withoutEmptyGroups();
        if (maxError > 0) {
          Job.warn("max_error is met on a sample of the survey. Other traces may exceed it.");
        }
      }
    }
    return Choices.NONE.with(SETTLED, saved(book).packed());
  }

  @Override
  public void adopt(Choices choices) {
    settled = choices.has(SETTLED) ? Codebook.unpacked(choices.numbers(SETTLED)) : null;
  }

  @Override
  public int bytesPerSample() {
    return 64;
  }

  /** The codebook with the image's depths, saved if that is asked for. */
  private Codebook saved(Codebook found) {
    Calibration scale = image.getCalibration();
    Codebook book = found.withDepths(scale.getY(0), scale.getY(1) - scale.getY(0));
    if (save != null) {
      book.save(save.getPath());
    }
    return book;
  }

  @Override
  protected void execute() {
    Img<FloatType> pixels = pixels(image);
    Img<FloatType> mask = Selections.mask(image);
    Codebook given = givenCodebook();
    Quantization result =
        given == null ? Lloyd.quantize(pixels, mask, settings()) : Lloyd.apply(pixels, mask, given);
    Codebook book = saved(result.codebook());
    String[] names = ChannelNames.of(image);
    quantized =
        image.getBitDepth() == 24 && book.channels() == 3
            ? ResultImages.inherit(
                Images.toRgb(result.quantized(), ResultImages.title(image, "quantized")), image)
            : ResultImages.of(result.quantized(), image, "quantized", names);
    error = ResultImages.of(result.error(), image, "error", names);
    ImageAxes.setValueUnit(error, "%");
    labels = ResultImages.of(result.labels(), image, "labels");
    labels.getCalibration().setValueUnit("label");
    table = tabulate(book);
    DisplayRanges.set(labels, 0, 0, largestLabel(book));
    Job.note(
        "%s: %s; RMS error %s, largest %s.",
        image.getTitle(),
        levelsInWords(book),
        percents(book, result::rmsError),
        percents(book, result::largestError));
  }

  private LloydSettings settings() {
    return new LloydSettings()
        .withLevels(levels)
        .withMaxError(maxError)
        .withErrorMeasure(errorMeasure)
        .withScope(scope)
        .withMethod(method)
        .withScaling(scaling)
        .withWeights(parsedWeights())
        .withSeed(seed);
  }

  private double[] parsedWeights() {
    try {
      return Arrays.stream((weights == null ? "" : weights).split("[\\s,;]+", -1))
          .filter(word -> !word.isEmpty())
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (NumberFormatException e) {
      throw new Refusal("weights must be numbers such as [1 0.5], not \"%s\".", weights);
    }
  }

  private static ResultsTable tabulate(Codebook book) {
    ResultsTable entries = new ResultsTable();
    List<String> headings = book.headings();
    for (double[] line : book.table()) {
      entries.incrementCounter();
      for (int column = 0; column < line.length; column++) {
        entries.addValue(headings.get(column), line[column]);
      }
    }
    entries.setPrecision(6);
    return entries;
  }

  private static double largestLabel(Codebook book) {
    int column = book.headings().indexOf("label");
    return book.table().stream().mapToDouble(line -> line[column]).max().orElse(1);
  }

  private static String levelsInWords(Codebook book) {
    IntSummaryStatistics counts =
        IntStream.range(0, book.groups()).map(g -> book.entries(g).length).summaryStatistics();
    return (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
        + counts.getMax()
        + (counts.getMax() == 1 ? " level" : " levels")
        + (book.scope() == Scope.ROWS ? " a row" : book.scope() == Scope.SLICES ? " a slice" : "");
  }

  private static String percents(Codebook book, IntToDoubleFunction ofChannel) {
    return IntStream.range(0, book.channels())
        .mapToObj(c -> Text.number(ofChannel.applyAsDouble(c), 3))
        .collect(Collectors.joining(", ", "", " %"));
  }
}
