package org.quatsig.attributes;

import java.util.Arrays;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.attributes.AttributeSettings.Attribute;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.internal.balance.DominantPeriod;
import org.quatsig.dsp.internal.division.SmoothDivision;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * c = f + i·h = A·exp(iφ), h being the Hilbert transform of a trace f. The instantaneous frequency
 * is φ′ = n / D, with n = f·h′ − f′·h and D = A². The local one is [λ²I + S(D − λ²I)]⁻¹·S·n, S
 * being a triangle smoother (equations 1 to 7 of Fomel's <i>Local seismic attributes</i>).
 *
 * <p>Local attributes are carried across missing samples. The others leave those as they are.
 */
public final class LocalAttributes {
  private static final String ROLE = "The image";
  private static final double PERIODS = 2;
  private static final int FLOATS_PER_CHANNEL = 6;
  private static final int SHARED_FLOATS = SmoothDivision.FLOATS + 8;

  private LocalAttributes() {}

  /** The local frequency of each channel, in cycles per sample. */
  public static Img<FloatType> measure(RandomAccessibleInterval<? extends RealType<?>> image) {
    return measure(image, new AttributeSettings());
  }

  /** An attribute of each channel; or the slope that all share, along x and in a volume z. */
  public static Img<FloatType> measure(
      RandomAccessibleInterval<? extends RealType<?>> image, AttributeSettings settings) {
    boolean local = settings.attribute().isLocal();
    boolean volume = settings.volume() && local;
    Hyperstack given = Hyperstack.of(image, ROLE, settings.volume());
    given.requireMemory(
        given.channels + 1, FLOATS_PER_CHANNEL * given.channels + SHARED_FLOATS, volume);
    Hyperstack[] screened = Screen.missingThenOutlying(given);
    Hyperstack result = screened[1].map(volume, item -> measure(item, settings));
    return (local ? result : Screen.restore(result, given, screened[0])).toImg();
  }

  /** The radius in y that 0 stands for, in each slice and frame or volume: two dominant periods. */
  public static int[] radiusY(
      RandomAccessibleInterval<? extends RealType<?>> image, boolean volume) {
    Hyperstack real = Screen.missingAndOutlying(Hyperstack.of(image, ROLE, volume));
    int[] radii = new int[real.items(volume)];
    Arrays.setAll(radii, item -> radiusY(real.item(item, volume)));
    return radii;
  }

  private static int radiusY(Raster[] item) {
    Raster[] finite = each(item, channel -> RealSamples.of(channel).zeroed(channel));
    return (int) Math.round(PERIODS * DominantPeriod.of(finite));
  }

  private static Raster[] measure(Raster[] item, AttributeSettings settings) {
    Attribute attribute = settings.attribute();
    if (attribute == Attribute.ENVELOPE) {
      return each(item, channel -> ComplexTraces.of(channel).modulus());
    }
    if (attribute == Attribute.PHASE) {
      return each(item, c -> Pointwise.map(ComplexTraces.of(c).argument(), Math::toDegrees));
    }
    if (attribute == Attribute.INSTANTANEOUS_FREQUENCY) {
      return each(item, channel -> cycles(turns(channel)));
    }
    int[] radii = settings.radii();
    radii[1] = radii[1] > 0 ? radii[1] : radiusY(item);
    LocalMean mean = new LocalMean(radii, settings.balance());
    if (attribute == Attribute.FREQUENCY) {
      return each(
          item,
          channel -> {
            ComplexTraces turns = turns(channel);
            return mean.of(cycles(turns), turns.modulus());
          });
    }
    LocalSlope slope =
        new LocalSlope(
            Arrays.stream(Pointwise.atUnitScale(item))
                .map(ComplexTraces::ofWiggles)
                .toArray(ComplexTraces[]::new),
            mean);
    return settings.volume()
        ? new Raster[] {slope.along(0), slope.along(2)}
        : new Raster[] {slope.along(0)};
  }

  private static ComplexTraces turns(Raster channel) {
    return ComplexTraces.ofWiggles(Pointwise.atUnitScale(channel)[0]).turnPerSample();
  }

  private static Raster cycles(ComplexTraces turns) {
    return Pointwise.map(turns.argument(), radians -> radians / (2 * Math.PI));
  }

  private static Raster[] each(Raster[] channels, Function<Raster, Raster> attribute) {
    return Arrays.stream(channels).map(attribute).toArray(Raster[]::new);
  }
}
