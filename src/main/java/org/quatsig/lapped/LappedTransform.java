package org.quatsig.lapped;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Memory;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.Borders;
import org.quatsig.lapped.TransformSettings.Kind;
import org.quatsig.lapped.TransformSettings.Layout;

/**
 * c = Hᵧ x Hₓᵀ for each plane x, where H is a {@link FilterBank} or a wavelet transform.
 *
 * <p>A plane is first mirrored at its right and bottom up to whole blocks, so the coefficients may
 * be a little larger than the image.
 */
public final class LappedTransform {
  private static final String MAGIC = "quatsig-lapped-transform";
  private static final String VERSION = "1";
  private static final int FIELDS = 9;
  private static final int WORK_PLANES = 3;

  private LappedTransform() {}

  /** The coefficients of each plane. */
  public static Img<FloatType> forward(
      RandomAccessibleInterval<? extends RealType<?>> image, TransformSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    int[] size = paddedSize(settings, stack.width, stack.height);
    Memory.require(
        (double) Float.BYTES * size[0] * size[1] * (stack.planeCount() + WORK_PLANES),
        "Transforming " + stack.name());
    return eachPlane(
        Screen.whole(stack),
        plane -> analyse(Borders.window(plane, 0, 0, 0, size[0], size[1], 1), settings));
  }

  /** The image of this size that has these coefficients. */
  public static Img<FloatType> inverse(
      RandomAccessibleInterval<? extends RealType<?>> coefficients,
      TransformSettings settings,
      int width,
      int height) {
    Hyperstack stack = Hyperstack.of(coefficients, "The transform").requireFinite();
    int[] size = paddedSize(settings, width, height);
    Refusal.unless(
        stack.width == size[0] && stack.height == size[1],
        "%s is %d x %d, but the transform of a %d x %d image is %d x %d. Do not crop or resize it.",
        stack.name(),
        stack.width,
        stack.height,
        width,
        height,
        size[0],
        size[1]);
    stack.requireMemory(stack.channels, WORK_PLANES, false);
    return eachPlane(
        stack,
        plane -> Borders.window(synthesise(plane.copy(), settings), 0, 0, 0, width, height, 1));
  }

  /** The image that has these coefficients, by the {@link #recipe} that was stored with them. */
  public static Img<FloatType> inverse(
      RandomAccessibleInterval<? extends RealType<?>> coefficients, String recipe) {
    Hyperstack stack = Hyperstack.of(coefficients, "The transform");
    String[] fields = recipe.split(";", -1);
    Refusal.unless(
        fields.length < 2 || !fields[0].equals(MAGIC) || fields[1].equals(VERSION),
        "%s is a transform of format %s, and this QuatSig reads format %s. Update QuatSig.",
        stack.name(),
        fields[Math.min(1, fields.length - 1)],
        VERSION);
    Refusal damaged =
        new Refusal("The record of how %s was made is damaged. Transform again.", stack.name());
    if (fields.length != FIELDS || !fields[0].equals(MAGIC)) {
      throw damaged;
    }
    TransformSettings settings;
    int[] size;
    try {
      size = new int[] {Integer.parseInt(fields[2]), Integer.parseInt(fields[3])};
      Refusal.unless(size[0] > 0 && size[1] > 0, "The size is not positive.");
      settings =
          new TransformSettings()
              .withKind(Kind.valueOf(fields[4]))
              .withLayout(Layout.valueOf(fields[5]))
              .withLevels(Integer.parseInt(fields[6]))
              .withBanks(BankFiles.parse(fields[7], "x"), BankFiles.parse(fields[8], "y"));
    } catch (IllegalArgumentException e) {
      damaged.initCause(e);
      throw damaged;
    }
    return inverse(stack.toImg(), settings, size[0], size[1]);
  }

  /** One line of text with all that the inverse needs for an image of this size, banks included. */
  public static String recipe(TransformSettings settings, int width, int height) {
    return String.join(
            ";",
            MAGIC,
            VERSION,
            Integer.toString(width),
            Integer.toString(height),
            settings.kind.name(),
            settings.layout.name(),
            Integer.toString(settings.levels),
            BankFiles.text(settings.alongX),
            BankFiles.text(settings.alongY))
        .replace('\n', ' ');
  }

  private static int[] paddedSize(TransformSettings settings, int width, int height) {
    boolean blocks = settings.isBlocksOnly();
    int x = blocks ? settings.alongX.channels() : settings.octaves().period();
    int y = blocks ? settings.alongY.channels() : x;
    return new int[] {Parallel.pieces(width, x) * x, Parallel.pieces(height, y) * y};
  }

  private static Img<FloatType> eachPlane(Hyperstack stack, UnaryOperator<Raster> method) {
    return stack.map(false, item -> Arrays.stream(item).map(method).toArray(Raster[]::new)).toImg();
  }

  private static Raster analyse(Raster plane, TransformSettings settings) {
    if (settings.isBlocksOnly()) {
      DyadicTransform.analyseBlocks(plane, settings.alongX, settings.alongY);
      return plane;
    }
    DyadicTransform octaves = settings.octaves();
    Raster bands = octaves.forward(plane);
    return settings.layout == Layout.BLOCK
        ? DyadicTransform.remap(bands, octaves.period(), false)
        : bands;
  }

  private static Raster synthesise(Raster coefficients, TransformSettings settings) {
    if (settings.isBlocksOnly()) {
      DyadicTransform.synthesiseBlocks(coefficients, settings.alongX, settings.alongY);
      return coefficients;
    }
    DyadicTransform octaves = settings.octaves();
    return octaves.inverse(
        settings.layout == Layout.BLOCK
            ? DyadicTransform.remap(coefficients, octaves.period(), true)
            : coefficients);
  }
}
