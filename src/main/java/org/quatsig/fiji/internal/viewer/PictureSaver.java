package org.quatsig.fiji.internal.viewer;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import ij.plugin.frame.Recorder;
import java.awt.Dimension;
import java.awt.TextField;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.core.internal.typing.TypedText;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.Option;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.command.seismic.SectionPictureCommand;
import org.quatsig.fiji.internal.scene.ViewState;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.Recording;

/** Saves a view by running Section Picture, so that the recorded line draws the same again. */
final class PictureSaver {
  private static final String[] KEYS = {"print_width", "print_height", "dpi"};
  private static final String REMEMBERED = "quatsig.view.";

  private final ViewState state;
  private final String[] answers;

  private PictureSaver(ViewState state, Dimension shape) {
    this.state = state;
    double width = Prefs.get(REMEMBERED + KEYS[0], 170);
    String folder =
        Objects.toString(OpenDialog.getDefaultDirectory(), System.getProperty("user.home"));
    answers =
        new String[] {
          Text.number(width),
          Text.number(Math.max(30, Math.rint(width * shape.height / shape.width))),
          Text.number(Prefs.get(REMEMBERED + KEYS[2], 300)),
          folder,
          Titles.stem(state.shown.image.getTitle()) + "-picture.png"
        };
  }

  /** Asks and saves on a thread of its own. The picture has the window's shape unless changed. */
  static void start(ViewState state, Dimension shape) {
    new Thread(new PictureSaver(state.copy(state.shown), shape)::askAndSave, "QuatSig picture")
        .start();
  }

  private void askAndSave() {
    String complaint = "";
    while (ask(complaint)) {
      try {
        File file = new File(TypedText.file(answers[3]), answers[4]);
        Refusal.unless(!answers[3].isEmpty() && !answers[4].isEmpty(), "Name the folder and file.");
        if (!file.exists() || IJ.showMessageWithCancel("QuatSig", "Replace " + file + "?")) {
          save(file);
          IJ.showStatus("Saved " + file);
          return;
        }
      } catch (Refusal | OutOfMemoryError refusal) {
        complaint = String.valueOf(refusal.getMessage());
      } catch (CancellationException stopped) {
        return;
      }
    }
  }

  private boolean ask(String complaint) {
    GenericDialog dialog = new GenericDialog("Save Picture");
    Dialogs.complain(dialog, complaint);
    dialog.addStringField("Width (mm)", answers[0]);
    dialog.addStringField("Height (mm)", answers[1]);
    dialog.addStringField("Resolution (dpi)", answers[2]);
    dialog.addDirectoryField("Folder", answers[3], 36);
    dialog.addStringField("Name (.png or .tif)", answers[4], 36);
    dialog.showDialog();
    List<?> fields = dialog.getStringFields();
    for (int i = 0; i < answers.length; i++) {
      answers[i] = ((TextField) fields.get(i)).getText().trim(); // unseen by the Recorder
    }
    return !dialog.wasCanceled();
  }

  private void save(File file) {
    QuatSigCommand command = new SectionPictureCommand();
    ImagePlus image = state.shown.image;
    Map<String, ImagePlus> byId = new HashMap<>(); // two images may have one title
    String options =
        options(
            file,
            named -> {
              byId.put("" + named.getID(), named);
              return "" + named.getID();
            });
    Commands.configure(command, options, image, id -> Objects.requireNonNull(byId.get(id)));
    command.run();
    Prefs.set(REMEMBERED + KEYS[0], answers[0]);
    Prefs.set(REMEMBERED + KEYS[2], answers[2]);
    if (Recorder.record && !Recorder.scriptMode() && image.getNChannels() > 1) {
      Recorder.recordString("Stack.setChannel(" + state.shown.channel + ");\n");
    }
    if (Recorder.record) {
      String line = Recording.line(command.label(), options(file, ImagePlus::getTitle));
      Recorder.recordString((Recorder.scriptMode() ? "IJ." : "") + line + "\n");
    }
  }

  private String options(File file, Function<ImagePlus, String> naming) {
    StringJoiner options = new StringJoiner(" ");
    for (int i = 0; i < KEYS.length; i++) {
      options.add(KEYS[i] + "=" + OptionText.quote(answers[i]));
    }
    options.add("file=" + OptionText.quote(Option.text(file)));
    options.add("traces=" + Text.choice(state.traces)).add("map=" + Text.choice(state.colours));
    options.add("clip=" + Text.number(state.clip)).add("cube=" + state.cube);
    options.add(
        "part=" + onEachAxis(a -> value(a, state.from[a]) + " to " + value(a, state.to[a] - 1)));
    options.add("at=" + onEachAxis(axis -> value(axis, state.at[axis])));
    if (state.second != null) {
      options.add("compare=" + OptionText.quote(naming.apply(state.second.image)));
      options.add("wipe=" + Text.number(state.wipe, 4));
    }
    if (state.overlay != null) {
      options.add("overlay=" + OptionText.quote(naming.apply(state.overlay.image)));
      options.add("overlay_channel=" + state.overlay.channel);
      options.add("opacity=" + Text.number(state.opacity));
    }
    return options.toString();
  }

  private String onEachAxis(IntFunction<String> item) {
    return IntStream.range(0, state.shown.size()[2] > 1 ? 3 : 2)
        .mapToObj(item)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private String value(int axis, int sample) {
    return Text.number(state.valueAt(axis, sample), 10);
  }
}
