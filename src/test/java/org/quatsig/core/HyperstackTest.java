package org.quatsig.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.view.IntervalView;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class HyperstackTest {
  /** The values 0 to 11 on 2 x 2 x 3 samples. */
  private static Img<ShortType> counting() {
    return ArrayImgs.shorts(new short[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 2, 2, 3);
  }

  /** An axis as ImageJ2 describes it. */
  public record Axis(String type) {}

  /** Stands in for ImageJ2's Dataset, which names its axes in the same way. */
  public static final class Labelled extends IntervalView<ShortType> {
    private final String[] labels;

    Labelled(String... labels) {
      super(counting(), counting());
      this.labels = labels;
    }

    public Axis axis(int index) {
      return new Axis(labels[index]);
    }
  }

  @Test
  void aViewWithAnyOriginAndTypeIsRead() {
    Hyperstack stack = Hyperstack.of(Views.translate(counting(), -7, 100, 3), "view");
    assertEquals(3, stack.channels);
    assertArrayEquals(new float[] {4, 5, 6, 7}, stack.plane(1, 0, 0));
  }

  @Test
  void theThirdAxisOfAVolumeIsZ() {
    Raster[] item = Hyperstack.of(counting(), "cube", true).item(0, true);
    assertEquals(1, item.length);
    assertEquals(11, item[0].data[item[0].index(1, 1, 2)]);
  }

  @Test
  void labelledAxesAreFollowed() {
    assertEquals(3, Hyperstack.of(new Labelled("X", "Y", "Time"), "series").frames);
    Hyperstack interleaved = Hyperstack.of(new Labelled("Channel", "X", "Y"), "colours");
    assertArrayEquals(new float[] {1, 3, 5, 7, 9, 11}, interleaved.plane(1, 0, 0));
  }

  @Test
  void itsOwnImagesShareTheirPixels() {
    Raster plane = new Raster(3, 2);
    Hyperstack.of(plane).toImg().getAt(2, 1).set(5);
    assertEquals(5, plane.get(2, 1));
    assertSame(plane.data, Hyperstack.of(Hyperstack.of(plane).toImg(), "image").plane(0));
  }

  @Test
  void nanIsCountedAndPlaced() {
    Raster[] channels = new Raster(4, 3).blanks(2);
    channels[1].set(2, 1, Double.NaN);
    channels[1].set(3, 2, Double.POSITIVE_INFINITY);
    channels[1].set(0, 0, 20);
    String message =
        assertThrows(Refusal.class, () -> Hyperstack.of(channels).requireFinite()).getMessage();
    assertTrue(message.contains("2 NaN") && message.contains("x=2, y=1, channel 2"), message);
    assertEquals(2, Samples.mean(channels[1]));
  }
}
