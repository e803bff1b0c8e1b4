package org.quatsig.quantize;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.quantize.internal.pixels.PixelGroup;

/**
 * Finds the few levels q that minimise Σ over pixels and channels of ((v − q(v)) / scale)², after
 * Clapp, "A modified Lloyd algorithm for characterizing vector fields".
 *
 * <pre>{@code
 * Quantization result = Lloyd.quantize(model, new LloydSettings().withScope(Scope.ROWS));
 * result.codebook().save("references.csv");
 * Lloyd.apply(otherModel, Codebook.load("references.csv")).quantized();
 * }</pre>
 *
 * <p>Images have the axes x, y, channel, z, frame. A pixel is left out if it is missing in any
 * channel (see {@link org.quatsig.core.Screening}), or 0 in the mask. A mask has one channel, and
 * either one slice or the image's.
 */
public final class Lloyd {
  private Lloyd() {}

  /** Designs a codebook for an image and applies it. */
  public static Quantization quantize(
      RandomAccessibleInterval<? extends RealType<?>> image, LloydSettings settings) {
    return quantize(image, null, settings);
  }

  /** Designs a codebook for the pixels within a mask, and applies it to them. */
  public static Quantization quantize(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> mask,
      LloydSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    CodebookDesign.checkWeights(settings, stack.name(), stack.channels);
    int count = Grouping.count(stack, settings.scope);
    double area = stack.pixels() / count;
    double work = CodebookDesign.workingBytes(settings, stack.channels, area);
    Refusal.unless(
        work / 20 < Memory.LONGEST_ARRAY, // no array has more elements than that
        "%s has too many pixels for one set of levels. Use scope=rows or scope=slices.",
        stack.name());
    requireMemory(stack, work * Math.min(count, Parallel.threads()));
    boolean paper = settings.method != LloydSettings.Method.BEST;
    Hyperstack[] screened =
        paper ? new Hyperstack[] {Screen.missing(stack)} : Screen.missingThenExtreme(stack);
    Grouping groups =
        new Grouping(PixelGroup.whole(screened[screened.length - 1], mask), settings.scope);
    GroupLevels[][] levels = new GroupLevels[1][];
    Job.part(0, 0.9, () -> levels[0] = new CodebookDesign(groups, settings).levels());
    return encode(
        stack,
        PixelGroup.whole(screened[0], mask),
        groups,
        new Codebook(settings.scope, stack.channels, levels[0]));
  }

  /** Replaces each pixel by the nearest entry of a codebook. */
  public static Quantization apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Codebook codebook) {
    return apply(image, null, codebook);
  }

  /** Replaces each pixel within a mask by the nearest entry of a codebook. */
  public static Quantization apply(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> mask,
      Codebook codebook) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    codebook.requireChannelsOf(stack);
    requireMemory(stack, 0);
    Scope scope = codebook.scope();
    Hyperstack[] screened = Screen.missingThenExtreme(stack);
    Grouping groups = new Grouping(PixelGroup.whole(screened[1], mask), scope);
    for (int g = 0; g < groups.count(); g++) {
      Refusal.unless(
          codebook.levels(g).size() > 0 || groups.ownRanges(g).pixels() == 0,
          "The codebook has no entry for %s of %s. Add one, or make a codebook on an image of"
              + " this size.",
          Codebook.groupName(scope, g),
          stack.name());
    }
    if (codebook.groups() > groups.count()) {
      Job.warn(
          "The codebook goes on to %s, but %s ends at %s. The rest is not used.",
          Codebook.groupName(scope, codebook.groups() - 1),
          stack.name(),
          Codebook.groupName(scope, groups.count() - 1));
    }
    return encode(stack, PixelGroup.whole(screened[0], mask), groups, codebook);
  }

  private static void requireMemory(Hyperstack stack, double workingBytes) {
    double results = Float.BYTES * (2.0 * stack.channels + 1) * stack.pixels();
    // The design has let go of its memory before the results are made.
    Memory.require(Math.max(results, workingBytes), "Quantising " + stack.name());
  }

  /** The spikes that {@code groups} leave out are among the {@code pixels} that take a level. */
  private static Quantization encode(
      Hyperstack stack, PixelGroup pixels, Grouping groups, Codebook codebook) {
    Encoder.Output output = new Encoder.Output(stack);
    GroupLevels[] counted = new GroupLevels[groups.count()];
    ErrorTally[] tallies = new ErrorTally[counted.length];
    Parallel.forEach(
        counted.length,
        g -> {
          Encoder encoder =
              new Encoder(groups.select(pixels, g), codebook.levels(g), groups.ranges(g));
          tallies[g] = encoder.encode(output);
          counted[g] = encoder.counted();
        });
    ErrorTally all = new ErrorTally(stack.channels);
    Arrays.stream(tallies).forEachOrdered(all::add);
    if (all.pixels < stack.pixels()) {
      Screen.restore(output.quantized, stack, pixels.image);
    }
    return new Quantization(output, new Codebook(codebook.scope(), stack.channels, counted), all);
  }
}
