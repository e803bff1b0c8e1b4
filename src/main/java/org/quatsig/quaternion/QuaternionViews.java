package org.quatsig.quaternion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.Sampler;
import net.imglib2.converter.Converters;
import net.imglib2.converter.readwrite.SamplerConverter;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.imglib2.view.composite.Composite;
import org.quatsig.core.Refusal;

/** Views between four real channels and {@link QuaternionType}. Writes reach the source. */
public final class QuaternionViews {
  private static final int CHANNEL_AXIS = 2;

  private QuaternionViews() {}

  /** An image whose third axis holds the channels 1, i, j, k, seen without that axis. */
  public static <T extends RealType<T>> RandomAccessibleInterval<QuaternionType> asQuaternions(
      RandomAccessibleInterval<T> image) {
    int last = image.numDimensions() - 1;
    Refusal.unless(
        last >= CHANNEL_AXIS && image.dimension(CHANNEL_AXIS) == 4,
        "The image has the size %s, but its third axis must hold 4 channels. Convert it to"
            + " quaternions first.",
        Arrays.toString(image.dimensionsAsLongArray()));
    SamplerConverter<Composite<T>, QuaternionType> pixel =
        sampler -> new QuaternionType(null, new ChannelAccess<>(sampler));
    return Converters.convert(Views.collapse(Views.moveAxis(image, CHANNEL_AXIS, last)), pixel);
  }

  /** Quaternions of two or more axes, seen with the third axis that this package's methods take. */
  public static RandomAccessibleInterval<FloatType> asChannels(
      RandomAccessibleInterval<QuaternionType> image) {
    int axes = image.numDimensions();
    Refusal.unless(axes >= 2, "The image has one axis. Add a second with Views.addDimension.");
    List<RandomAccessibleInterval<FloatType>> channels = new ArrayList<>();
    for (int c = 0; c < 4; c++) {
      int component = c;
      SamplerConverter<QuaternionType, FloatType> part =
          sampler -> new FloatType(new ComponentAccess(sampler, component));
      channels.add(Converters.convert(image, part));
    }
    return Views.moveAxis(Views.stack(channels), axes, CHANNEL_AXIS);
  }

  /** The channels of the pixel on which a sampler stands. */
  private static final class ChannelAccess<T extends RealType<T>> implements FloatAccess {
    private final Sampler<? extends Composite<T>> sampler;

    ChannelAccess(Sampler<? extends Composite<T>> sampler) {
      this.sampler = sampler;
    }

    @Override
    public float getValue(int channel) {
      return sampler.get().get(channel).getRealFloat();
    }

    @Override
    public void setValue(int channel, float value) {
      sampler.get().get(channel).setReal(value);
    }
  }

  /** One component of the pixel on which a sampler stands. */
  private static final class ComponentAccess implements FloatAccess {
    private final Sampler<? extends QuaternionType> sampler;
    private final int component;

    ComponentAccess(Sampler<? extends QuaternionType> sampler, int component) {
      this.sampler = sampler;
      this.component = component;
    }

    @Override
    public float getValue(int unused) {
      return sampler.get().component(component);
    }

    @Override
    public void setValue(int unused, float value) {
      sampler.get().setComponent(component, value);
    }
  }
}
