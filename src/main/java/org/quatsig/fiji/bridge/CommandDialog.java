package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.quatsig.core.Refusal;

/** A command's dialog, made from its options. It remembers their values, and records the call. */
final class CommandDialog {
  private final QuatSigCommand command;
  private final List<Option> inputs;

  private CommandDialog(QuatSigCommand command) {
    this.command = command;
    this.inputs = Option.inputs(command.getClass());
  }

  /** Fills in the command's inputs; false if the user cancelled. */
  static boolean ask(QuatSigCommand command) {
    CommandDialog dialog = new CommandDialog(command);
    boolean advanced = dialog.recall();
    if (!dialog.show(advanced)) {
      return false;
    }
    dialog.remember();
    return true;
  }

  /** Restores the last values; true if an advanced one differs from its default, so must show. */
  private boolean recall() {
    boolean advanced = false;
    ImagePlus active = WindowManager.getCurrentImage();
    for (Option input : inputs) {
      if (input.takesActiveImage()) {
        input.set(command, active);
        input.check(command);
      } else if (input.type() != ImagePlus.class) {
        String usual = Option.text(input.get(command));
        String last = Prefs.get(preference(input), usual);
        try {
          input.set(command, input.parse(last, Commands::openImage));
          advanced |= input.hasStyle("advanced") && !last.equals(usual);
        } catch (Refusal outdated) {
          Prefs.set(preference(input), usual);
        }
      }
    }
    return advanced;
  }

  private boolean show(boolean advanced) {
    List<Option> shown =
        inputs.stream()
            .filter(i -> advanced || !i.hasStyle("advanced"))
            .collect(Collectors.toList());
    GenericDialog dialog = new GenericDialog(command.label());
    shown.forEach(input -> add(dialog, input));
    dialog.addHelp(HelpPage.html(command));
    if (shown.size() < inputs.size()) {
      dialog.enableYesNoCancel("OK", "More options");
    }
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    shown.forEach(
        input -> input.set(command, input.parse(read(dialog, input), Commands::openImage)));
    return dialog.wasOKed() || show(true);
  }

  private void add(GenericDialog dialog, Option input) {
    String label = input.parameter().label();
    String value = Option.text(input.get(command));
    if (input.type() == boolean.class) {
      dialog.addCheckbox(label, Boolean.parseBoolean(value));
    } else if (input.type().isEnum()) {
      dialog.addChoice(label, input.choices().toArray(new String[0]), value);
    } else if (input.type() == ImagePlus.class) {
      List<String> titles = titles(input);
      dialog.addChoice(
          label, titles.toArray(new String[0]), value.isEmpty() ? titles.get(0) : value);
    } else if (input.type() != File.class) {
      dialog.addStringField(label, value, input.type() == String.class ? 24 : 8);
    } else if (input.hasStyle("directory")) {
      dialog.addDirectoryField(label, value);
    } else {
      dialog.addFileField(label, value);
    }
  }

  /** The open images, the likeliest for a second input first. */
  private static List<String> titles(Option input) {
    List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
    ImagePlus active = WindowManager.getCurrentImage();
    if (active != null && !input.takesActiveImage() && titles.remove(active.getTitle())) {
      titles.add(active.getTitle());
    }
    if (!input.parameter().required() || titles.isEmpty()) {
      titles.add(0, Option.NO_IMAGE);
    }
    return titles;
  }

  private static String read(GenericDialog dialog, Option input) {
    if (input.type() == boolean.class) {
      return String.valueOf(dialog.getNextBoolean());
    }
    return input.type().isEnum() || input.type() == ImagePlus.class
        ? dialog.getNextChoice()
        : dialog.getNextString();
  }

  private void remember() {
    for (Option input : inputs) {
      if (input.type() != ImagePlus.class) {
        Prefs.set(preference(input), Option.text(input.get(command)));
      }
    }
    if (Recorder.record) {
      Recorder.resetCommandOptions(); // the dialog has recorded its labels, not our keys
      inputs.forEach(input -> record(input.key(), Option.text(input.get(command))));
    }
  }

  /** The recorder brackets any value with a space, and escapes nothing. */
  private static void record(String key, String value) {
    String quoted = OptionText.quote(value);
    if (value.contains(" ") && quoted.startsWith("[")) {
      Recorder.recordOption(key, QuatSigCommand.escaped(value));
    } else if (!value.isEmpty()) {
      Recorder.recordOption(key, QuatSigCommand.escaped(quoted).replace(" ", "\\040"));
    }
  }

  private String preference(Option input) {
    return "quatsig." + command.getClass().getSimpleName() + "." + input.key();
  }
}
