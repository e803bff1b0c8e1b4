package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Color;
import java.awt.EventQueue;
import java.util.List;
import java.util.stream.Collectors;
import org.quatsig.core.Refusal;

/** A command's dialog, made from its options. It remembers their values, and records the call. */
final class CommandDialog {
  private final QuatSigCommand command;
  private final List<DialogField> fields;
  private final Preview preview = new Preview(this::entered);
  private boolean advanced;

  private CommandDialog(QuatSigCommand command) {
    this.command = command;
    List<Option> inputs = Option.inputs(command.getClass());
    this.fields =
        inputs.stream().map(i -> new DialogField(i, command)).collect(Collectors.toList());
  }

  /** Fills in the command's inputs; false if the user cancelled. */
  static boolean ask(QuatSigCommand command) {
    ImagePlus active = WindowManager.getCurrentImage();
    for (Option input : Option.inputs(command.getClass())) {
      if (input.takesActiveImage()) {
        input.set(command, active);
        input.check(command);
      }
    }
    CommandDialog dialog = new CommandDialog(command);
    boolean accepted = dialog.show("");
    dialog.preview.close();
    if (accepted) {
      dialog.fields.forEach(DialogField::remember);
      if (Recorder.record && Recorder.getCommand() != null) {
        Recorder.recordString(
            (Recorder.scriptMode() ? "IJ." : "") + command.macroLine(active) + "\n");
      }
    }
    Recorder.disableCommandRecording(); // ImageJ's own line would lack the options
    return accepted;
  }

  /** Shows the dialog, and again for more options or for as long as an entry is refused. */
  private boolean show(String complaint) {
    GenericDialog dialog = build(complaint);
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    fields.forEach(DialogField::read);
    if (!dialog.wasOKed()) {
      advanced = true;
      return show("");
    }
    try {
      fields.forEach(field -> field.applyTo(command));
      return true;
    } catch (Refusal refusal) {
      return show(String.valueOf(refusal.getMessage()));
    }
  }

  private GenericDialog build(String complaint) {
    boolean previewed = command.getClass().isAnnotationPresent(LivePreview.class);
    // Beside a dialog that does not block, the user can zoom the preview.
    GenericDialog dialog =
        previewed && !EventQueue.isDispatchThread()
            ? new NonBlockingGenericDialog(command.label())
            : new GenericDialog(command.label());
    List<DialogField> shown =
        fields.stream().filter(field -> advanced || !field.mayHide()).collect(Collectors.toList());
    shown.forEach(field -> field.addTo(dialog));
    if (previewed) {
      preview.addTo(dialog);
    }
    if (!complaint.isEmpty()) {
      dialog.addMessage(Bridge.wrapped(complaint), null, Color.RED.darker());
    }
    dialog.addHelp(HelpPage.html(command.getClass()));
    if (shown.size() < fields.size()) {
      dialog.enableYesNoCancel("OK", "More options");
    }
    return dialog;
  }

  /** A new command with the entries as they stand. */
  private QuatSigCommand entered() {
    QuatSigCommand trial = Commands.create(command.getClass().getName());
    fields.forEach(DialogField::read);
    fields.forEach(field -> field.applyTo(trial));
    return trial;
  }
}
