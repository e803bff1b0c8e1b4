package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;

/** One image of a {@link Sample}, with what is needed to label it. */
public final class SampleImage {
  /** What the vertical axis measures. */
  public enum Domain {
    /** Plain pixels. */
    PIXELS,
    /** Traces against time, at {@link #interval} milliseconds. */
    TIME,
    /** Distance against depth, both at {@link #interval} metres. */
    DEPTH
  }

  private final String name;
  private final Domain domain;
  private final double interval;
  private final List<String> channelNames;
  private final Hyperstack pixels;

  SampleImage(
      String name, Domain domain, double interval, Raster[] channels, String... channelNames) {
    this.name = name;
    this.domain = domain;
    this.interval = interval;
    this.pixels = Hyperstack.of(channels);
    this.channelNames = Collections.unmodifiableList(Arrays.asList(channelNames));
  }

  /** Its part in the sample, such as "base" or "truth"; empty for a sample's only image. */
  public String name() {
    return name;
  }

  /** What the vertical axis measures. */
  public Domain domain() {
    return domain;
  }

  /** The sample interval, in the unit of the {@link #domain}. */
  public double interval() {
    return interval;
  }

  /** The names of its channels, if it has several. */
  public List<String> channelNames() {
    return channelNames;
  }

  /** The pixels, with the axes x, y, channel, z. */
  public Img<FloatType> pixels() {
    return pixels.toImg();
  }
}
