package org.quatsig.fiji.internal.viewer;

import ij.ImagePlus;
import ij.Prefs;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Text;
import org.quatsig.fiji.internal.scene.SectionScene;
import org.quatsig.fiji.internal.scene.ViewState;
import org.quatsig.fiji.internal.scene.ViewedChannel;

/** The column of controls beside a view. Each is named, and shows the model's state. */
final class ViewControls extends JPanel {
  private static final int WIDTH = 200;

  /** The clip slider's steps. At its left end the image's own range holds. */
  private static final double[] CLIPS = {
    0, 70, 75, 80, 85, 88, 90, 92, 94, 95, 96, 97, 98, 98.5, 99, 99.3, 99.5, 99.7, 99.8, 99.9, 100
  };

  private final ViewModel model;
  private final JPanel rows = new JPanel(new GridLayout(0, 1, 0, 1));
  private final List<Consumer<ViewState>> refreshers = new ArrayList<>();
  private boolean refreshing;

  ViewControls(ViewModel model, Runnable save) {
    super(new BorderLayout());
    this.model = model;
    images(
        "Image",
        new SecondImageChoice(false, ImagePlus::getNChannels),
        s -> s.shown,
        c -> model.select(Objects.requireNonNull(c)));
    choice("Traces as", ViewState.Traces.values(), s -> s.traces, (s, t) -> s.traces = t);
    choice("Colour map", ViewState.Colours.values(), s -> s.colours, (s, c) -> s.colours = c);
    slider(
        "Clip",
        s -> s.clip == 0 ? "Clip: the image's range" : "Clip: percentile " + Text.number(s.clip),
        s -> CLIPS.length - 1,
        s -> Arrays.binarySearch(CLIPS, s.clip),
        (s, step) -> s.clip = CLIPS[step]);
    slider(
        "Slice",
        s -> s.shown.size()[2] > 1 ? SectionScene.place(s, 2, s.at[2]) : "Slice",
        s -> s.shown.size()[2] - 1,
        s -> s.at[2],
        (s, slice) -> s.moveTo(2, slice));
    JCheckBox cube = row("Three cuts", new JCheckBox("Three cuts of the cube"));
    cube.addActionListener(event -> edit(s -> s.cube = cube.isSelected()));
    refreshers.add(
        s -> {
          cube.setEnabled(s.shown.size()[2] > 1);
          cube.setSelected(s.cube);
        });
    addComparison();
    images(
        "Overlay",
        new SecondImageChoice(true, image -> isOther(image, false) ? image.getNChannels() : 0),
        s -> s.overlay,
        c -> edit(s -> s.overlay = c));
    slider(
        "Opacity",
        s -> "Opacity",
        s -> s.overlay == null ? 0 : 100,
        s -> (int) Math.round(100 * s.opacity),
        (s, percent) -> s.opacity = percent / 100.0);
    button("Zoom out", () -> edit(ViewGestures::showAll));
    button("Save picture...", save);
    JCheckBox unasked = row("Open unasked", new JCheckBox("Open with each file"));
    unasked.setSelected(SectionWindow.opensWithFiles());
    unasked.addActionListener(event -> Prefs.set(SectionWindow.WITH_FILES, unasked.isSelected()));
    rows.setPreferredSize(new Dimension(WIDTH, rows.getPreferredSize().height));
    setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
    add(rows, BorderLayout.NORTH);
    model.onChange(this::refresh);
  }

  private void addComparison() {
    images(
        "Compare with",
        new SecondImageChoice(true, image -> isOther(image, true) ? 1 : 0),
        s -> s.second,
        c -> edit(s -> s.second = c == null ? null : new ViewedChannel(c.image, s.shown.channel)));
    slider(
        "Wipe",
        s -> "Wipe",
        s -> s.second == null ? 0 : 100,
        s -> (int) Math.round(100 * s.wipe),
        (s, percent) -> s.wipe = percent / 100.0);
    JButton flip = button("Flip (F)", () -> edit(ViewGestures::flip));
    refreshers.add(s -> flip.setEnabled(s.second != null));
  }

  private boolean isOther(ImagePlus image, boolean compared) {
    return model.fits(image, compared)
        && (!image.equals(model.state().shown.image) || (!compared && image.getNChannels() > 1));
  }

  private void refresh() {
    refreshing = true;
    refreshers.forEach(refresher -> refresher.accept(model.state()));
    refreshing = false;
  }

  private void edit(Consumer<ViewState> change) {
    if (!refreshing) {
      model.change(change);
    }
  }

  /** No control takes the focus, so the keys always reach the picture. */
  private <C extends JComponent> C row(String name, C control) {
    control.setName(name);
    control.setFocusable(false);
    rows.add(control);
    return control;
  }

  private JButton button(String label, Runnable action) {
    JButton button = row(label, new JButton(label));
    button.addActionListener(event -> action.run());
    return button;
  }

  private JLabel label(String text) {
    JLabel label = new JLabel(text);
    label.setVerticalAlignment(JLabel.BOTTOM);
    rows.add(label);
    return label;
  }

  private <E extends Enum<E>> void choice(
      String name, E[] values, Function<ViewState, E> get, BiConsumer<ViewState, E> set) {
    label(name);
    JComboBox<String> box =
        row(name, new JComboBox<>(Arrays.stream(values).map(Text::choice).toArray(String[]::new)));
    box.setMaximumRowCount(values.length);
    box.addActionListener(event -> edit(s -> set.accept(s, values[box.getSelectedIndex()])));
    refreshers.add(s -> box.setSelectedIndex(Arrays.asList(values).indexOf(get.apply(s))));
  }

  private void slider(
      String name,
      Function<ViewState, String> caption,
      ToIntFunction<ViewState> last,
      ToIntFunction<ViewState> get,
      ObjIntConsumer<ViewState> set) {
    JLabel label = label(name);
    JSlider slider = row(name, new JSlider());
    slider.addChangeListener(event -> edit(s -> set.accept(s, slider.getValue())));
    refreshers.add(
        s -> {
          label.setText(caption.apply(s));
          slider.setMaximum(last.applyAsInt(s));
          slider.setValue(get.applyAsInt(s));
          for (Component part : new Component[] {label, slider}) {
            part.setEnabled(last.applyAsInt(s) > 0);
          }
        });
  }

  private void images(
      String name,
      SecondImageChoice box,
      Function<ViewState, @Nullable ViewedChannel> get,
      Consumer<@Nullable ViewedChannel> chosen) {
    label(name);
    row(name, box)
        .addActionListener(
            event -> {
              if (!refreshing) {
                chosen.accept(box.chosen());
              }
            });
    refreshers.add(s -> box.refresh(get.apply(s)));
  }
}
