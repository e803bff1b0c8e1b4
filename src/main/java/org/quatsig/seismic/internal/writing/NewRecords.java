package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.internal.axes.Unit;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SuFields;
import org.quatsig.seismic.internal.format.TraceTimes;

/** Headers for an image that has none: line numbers, coordinates and times from its axes. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class NewRecords extends TraceRecords {

  private final NamedAxis crosslines;
  private final NamedAxis inlines;
  private final NamedAxis east;
  private final NamedAxis north;
  private final int divisor;
  private final boolean spaced;
  private final boolean feet;

  NewRecords(PlaneSource image, boolean segy, ImagePlace geometry, @Nullable SampleFormat asked) {
    super(image, segy, geometry.y.inSegyUnits(), 1000, asked, null);
    NamedAxis z = geometry.slices(image, this::warn);
    // One field gives the unit of all lengths.
    feet =
        (times.axis.unit.matches("m|ft") ? times.axis : geometry.x.inSegyUnits()).unit.equals("ft");
    spaced = isLength(geometry.x);
    crosslines = numbers(geometry.x, image.width);
    inlines = numbers(z, image.slices);
    east = spaced ? geometry.x.in(feet ? "ft" : "m") : crosslines;
    north = isLength(z) && image.slices > 1 ? z.in(feet ? "ft" : "m") : inlines;
    double reach =
        DoubleStream.of(east.at(0), east.at(image.width), north.at(0), north.at(image.slices))
            .map(Math::abs)
            .max()
            .orElse(0);
    divisor = reach < 2e7 ? 100 : 1;
  }

  private static boolean isLength(NamedAxis axis) {
    return Unit.is(Unit.Kind.LENGTH, axis.unit);
  }

  /** The axis itself if its values can be line numbers, or else a count from 1. */
  private static NamedAxis numbers(NamedAxis axis, int count) {
    boolean whole = TraceTimes.isWhole(axis.first) && TraceTimes.fits(Math.abs(axis.step));
    return whole
            && !isLength(axis)
            && Math.min(axis.first, axis.at(count - 1)) > 0.5
            && axis.first < 1e9
        ? axis
        : NamedAxis.numbered(axis.name, 1, 1);
  }

  @Override
  int[] slots() {
    return IntStream.range(0, cells()).toArray();
  }

  @Override
  int fill(ByteBuffer record, float[] samples, int x, int channel, int slice, int frame) {
    Arrays.fill(record.array(), 0, headerBytes, (byte) 0);
    int cell = cell(x, channel, slice, frame);
    HeaderField.IN_LINE.set(record, cell - cell(0, 0, slice, 0) + 1L);
    HeaderField.IN_FILE.set(record, cell + 1L);
    HeaderField.SHOT.set(record, Math.round(inlines.at(slice)));
    HeaderField.CDP.set(record, Math.round(crosslines.at(x)));
    HeaderField.KIND.set(record, HeaderField.LIVE);
    HeaderField.OFFSET.set(record, image.frames > 1 ? frame + 1 : 0);
    if (segy || image.frames > 1) { // in SU these bytes are otherwise left for its own floats
      HeaderField.INLINE.set(record, HeaderField.SHOT.get(record));
      HeaderField.CROSSLINE.set(record, HeaderField.CDP.get(record));
    }
    if (segy) {
      HeaderField.COORDINATE_SCALAR.set(record, divisor == 1 ? 1 : -divisor);
      HeaderField.COORDINATE_UNIT.set(record, 1);
      HeaderField.CDP_X.set(record, Math.round(divisor * east.at(x)));
      HeaderField.CDP_Y.set(record, Math.round(divisor * north.at(slice)));
    }
    if (!segy && spaced && image.frames == 1) {
      record.putFloat(SuFields.D2, (float) east.step).putFloat(SuFields.F2, (float) east.first);
    }
    if (!segy) {
      SuFields.NTR.set(record, cells());
    }
    times.set(record, headerBytes, times.axis.first);
    return encode(record, samples, samples.length);
  }

  @Override
  byte[] head(int traces) {
    return newHead(feet);
  }
}
