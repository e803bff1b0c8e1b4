package org.quatsig.fiji.internal.viewer;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.quatsig.fiji.internal.scene.SectionScene;
import org.quatsig.fiji.internal.scene.ViewState;
import org.quatsig.fiji.internal.scene.ViewedChannel;
import org.quatsig.fiji.plot.internal.drawing.Quantity;

/** A view's state, kept in step with its image's own window. Only the event thread uses it. */
final class ViewModel {
  /** A virtual stack of more samples opens as one section: its other cuts read the whole file. */
  private static final double MOST_READ_UNASKED = 1 << 27;

  private final List<Runnable> listeners = new ArrayList<>();
  private ViewState state;
  private int[] size;

  ViewModel(ImagePlus image) {
    state = usual(new ViewedChannel(image, image.getC()));
    size = state.shown.size();
  }

  private static ViewState usual(ViewedChannel channel) {
    ViewState state = new ViewState(channel);
    ImagePlus image = channel.image;
    double samples = (double) state.to[0] * state.to[1] * state.to[2];
    state.cube = state.to[2] > 2 && (!image.getStack().isVirtual() || samples < MOST_READ_UNASKED);
    state.clip = usualClip(channel);
    return state;
  }

  /** A measure, which has a unit or colours of its own, keeps the range that it was given. */
  private static double usualClip(ViewedChannel channel) {
    boolean measure =
        !Quantity.of(channel.image, channel.channel).unit.isEmpty()
            || channel.image.getProcessor().isColorLut();
    return measure ? 0 : ViewState.USUAL_CLIP;
  }

  ViewState state() {
    return state;
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  void change(Consumer<ViewState> edit) {
    edit.accept(state);
    ImagePlus image = state.shown.image;
    boolean moved = image.getC() != state.shown.channel || image.getZ() != state.at[2] + 1;
    if (moved && !image.isLocked()) {
      image.setPosition(state.shown.channel, state.at[2] + 1, image.getT());
    }
    listeners.forEach(Runnable::run);
  }

  /** Shows another image or channel. One of the same size keeps the view as it is. */
  void select(ViewedChannel channel) {
    boolean alike = Arrays.equals(size, channel.size());
    double clip = state.clip;
    boolean sameKind = usualClip(channel) == (clip > 0 ? ViewState.USUAL_CLIP : 0);
    state = alike ? state.copy(channel) : usual(channel);
    size = channel.size();
    if (state.second != null) {
      ImagePlus second = state.second.image;
      boolean kept =
          !second.equals(channel.image) && SectionScene.areComparable(channel.image, second);
      state.second = kept ? new ViewedChannel(second, channel.channel) : null;
    }
    if (!sameKind) {
      state.clip = usualClip(channel);
      state.colours = ViewState.Colours.AUTO;
    }
    change(unchanged -> {});
  }

  /** Takes over what has been done to the images in their own windows, or by commands. */
  void follow() {
    ImagePlus image = state.shown.image;
    if (state.second != null && !fits(state.second.image, true)) {
      state.second = null;
    }
    if (state.overlay != null && !fits(state.overlay.image, false)) {
      state.overlay = null;
    }
    state.moveTo(2, image.getZ() - 1);
    if (image.getC() != state.shown.channel || !Arrays.equals(size, state.shown.size())) {
      select(new ViewedChannel(image, image.getC()));
    } else {
      listeners.forEach(Runnable::run);
    }
  }

  /** Whether an image has a part in the picture. */
  boolean shows(ImagePlus image) {
    return Stream.of(state.shown, state.second, state.overlay)
        .anyMatch(channel -> channel != null && channel.image.equals(image));
  }

  /** Lets go of an image that has been closed. */
  void forget(ImagePlus image) {
    state.second = state.second != null && state.second.image.equals(image) ? null : state.second;
    state.overlay =
        state.overlay != null && state.overlay.image.equals(image) ? null : state.overlay;
  }

  /** Whether an image is still open, and can be compared with the one on view or laid over it. */
  boolean fits(ImagePlus other, boolean compared) {
    ImagePlus image = state.shown.image;
    return other.getProcessor() != null
        && (compared
            ? SectionScene.areComparable(image, other)
            : SectionScene.haveOneGrid(image, other));
  }
}
