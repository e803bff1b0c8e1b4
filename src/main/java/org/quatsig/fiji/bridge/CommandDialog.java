package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.EventQueue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.ImageChoice;

/** A command's dialog, made from its options. It comes back until a run succeeds. */
final class CommandDialog {
  private final QuatSigCommand defaults;
  private final List<DialogField> fields;
  private final Preview preview = new Preview(this::entered);
  private boolean advanced;

  /** Refuses if the command needs an image and none is open. */
  CommandDialog(QuatSigCommand defaults) {
    this.defaults = defaults;
    List<Option> inputs = Option.inputs(defaults.getClass());
    ImagePlus active = WindowManager.getCurrentImage();
    for (Option input : inputs) {
      if (input.takesActiveImage()) {
        input.set(defaults, active);
        input.check(defaults);
      }
    }
    Map<String, ImagePlus> guesses =
        active == null
            ? Collections.emptyMap()
            : new ImageGuess(ImageChoice.openImages(), active).forOptions(inputs);
    this.fields =
        inputs.stream()
            .map(input -> new DialogField(input, defaults, guesses.get(input.key())))
            .collect(Collectors.toList());
  }

  /** The command after its run, whose entries are then remembered; nothing if the user cancels. */
  Optional<QuatSigCommand> askAndRun() {
    try {
      String complaint = "";
      while (ask(complaint)) {
        preview.close();
        try {
          QuatSigCommand command = entered();
          command.run();
          fields.forEach(DialogField::remember);
          return Optional.of(command);
        } catch (Refusal refusal) {
          complaint = String.valueOf(refusal.getMessage());
        } catch (OutOfMemoryError e) {
          complaint = Bridge.OUT_OF_MEMORY;
        }
      }
      return Optional.empty();
    } finally {
      preview.close();
    }
  }

  /** Shows the dialog, and again for more options; false if the user cancelled. */
  private boolean ask(String complaint) {
    GenericDialog dialog = build(complaint);
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    fields.forEach(DialogField::read);
    advanced |= !dialog.wasOKed();
    return dialog.wasOKed() || ask("");
  }

  private GenericDialog build(String complaint) {
    boolean previewed = defaults.getClass().isAnnotationPresent(LivePreview.class);
    // Beside a dialog that does not block, the user can zoom the preview.
    GenericDialog dialog =
        previewed && !EventQueue.isDispatchThread()
            ? new NonBlockingGenericDialog(defaults.label())
            : new GenericDialog(defaults.label());
    List<DialogField> shown =
        fields.stream().filter(field -> advanced || !field.mayHide()).collect(Collectors.toList());
    for (DialogField field : shown) {
      // Only among all the options is its partner sure to be there.
      if (advanced && field.sharesRow()) {
        dialog.addToSameRow();
      }
      field.addTo(dialog);
    }
    if (previewed) {
      preview.addTo(dialog);
    }
    Dialogs.complain(dialog, complaint);
    dialog.addHelp(HelpPage.html(defaults.getClass()));
    if (shown.size() < fields.size()) {
      dialog.enableYesNoCancel("OK", "More options");
    }
    return dialog;
  }

  /** A new command with the entries as they stand. */
  private QuatSigCommand entered() {
    QuatSigCommand command = Commands.create(defaults.getClass().getName());
    fields.forEach(DialogField::read);
    fields.forEach(field -> field.applyTo(command));
    return command;
  }
}
