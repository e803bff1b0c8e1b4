package org.quatsig.seismic;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Headers for an image that has none: line numbers, coordinates and times from its axes. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class NewRecords extends Records {
  private static final List<String> LENGTHS = Arrays.asList("m", "ft");

  private final Sampling crosslines;
  private final Sampling inlines;
  private final Sampling east;
  private final Sampling north;
  private final int divisor;

  NewRecords(Planes image, boolean segy, Geometry geometry, Encoding encoding) {
    super(image, segy, geometry.y().inSegyUnits(), encoding, null);
    crosslines = numbers(geometry.x());
    inlines = numbers(geometry.z());
    east = isLength(geometry.x()) ? geometry.x().inSegyUnits() : crosslines;
    north = isLength(geometry.z()) && image.slices() > 1 ? geometry.z().inSegyUnits() : inlines;
    double reach =
        DoubleStream.of(east.at(0), east.at(image.width()), north.at(0), north.at(image.slices()))
            .map(Math::abs)
            .max()
            .orElse(0);
    divisor = reach < 2e7 ? 100 : 1;
  }

  private static boolean isLength(Sampling axis) {
    return LENGTHS.contains(axis.inSegyUnits().unit());
  }

  /** The axis itself if its values can be line numbers, or else a count from 1. */
  private static Sampling numbers(Sampling axis) {
    boolean whole = TraceTimes.isWhole(axis.first()) && TraceTimes.fits(axis.step());
    return whole && !isLength(axis) && axis.first() > 0.5 && axis.first() < 1e9
        ? axis
        : Sampling.numbered(axis.name(), 1, 1);
  }

  @Override
  int[] slots() {
    return IntStream.range(0, cells()).toArray();
  }

  @Override
  int fill(ByteBuffer record, float[] samples, int x, int channel, int slice, int frame) {
    Arrays.fill(record.array(), 0, headerBytes, (byte) 0);
    int cell = cell(x, channel, slice, frame);
    Field.IN_LINE.set(record, cell - cell(0, 0, slice, 0) + 1L);
    Field.IN_FILE.set(record, cell + 1L);
    Field.SHOT.set(record, Math.round(inlines.at(slice)));
    Field.CDP.set(record, Math.round(crosslines.at(x)));
    Field.KIND.set(record, Field.LIVE);
    Field.OFFSET.set(record, image.frames() > 1 ? frame + 1 : 0);
    if (segy || image.frames() > 1) { // in SU these bytes are otherwise left for its own floats
      Field.INLINE.set(record, Field.SHOT.get(record));
      Field.CROSSLINE.set(record, Field.CDP.get(record));
    }
    if (segy) {
      Field.COORDINATE_SCALAR.set(record, divisor == 1 ? 1 : -divisor);
      Field.COORDINATE_UNIT.set(record, 1);
      Field.CDP_X.set(record, Math.round(divisor * east.at(x)));
      Field.CDP_Y.set(record, Math.round(divisor * north.at(slice)));
    }
    setTimes(record, 1000 * time.step(), time.first());
    return encode(record, samples, samples.length);
  }

  @Override
  byte[] head(int traces) {
    return newHead();
  }
}
