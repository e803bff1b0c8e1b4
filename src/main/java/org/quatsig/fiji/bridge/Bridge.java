package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.Recording;

/** Runs the command that its line in {@code plugins.config} names, from a dialog or a macro. */
public final class Bridge implements PlugIn {
  static final String OUT_OF_MEMORY =
      "The memory ran out. Close other images, or give ImageJ more memory.";

  @Override
  public void run(String className) {
    QuatSigCommand command = Commands.create(className);
    String options = Macro.getOptions();
    try {
      if (options == null && !GraphicsEnvironment.isHeadless()) {
        runFromDialog(command);
      } else {
        Commands.configure(
            command,
            options == null ? "" : options,
            WindowManager.getCurrentImage(),
            Commands::openImage);
        command.run();
        Publisher.toScript(command);
      }
    } catch (Refusal refusal) {
      Dialogs.refuse(command.label() + ": " + refusal.getMessage());
    } catch (OutOfMemoryError e) {
      Dialogs.refuse(command.label() + ": " + OUT_OF_MEMORY);
    } catch (CancellationException e) {
      IJ.showStatus(command.label() + " stopped");
      Macro.abort();
    }
  }

  private static void runFromDialog(QuatSigCommand defaults) {
    Recording recording = new Recording();
    ImagePlus active = WindowManager.getCurrentImage();
    new CommandDialog(defaults)
        .askAndRun()
        .ifPresent(
            command -> {
              // If the user has turned to another window, the Recorder has followed them.
              boolean stayed = Objects.equals(active, WindowManager.getCurrentImage());
              recording.add(command.macroLine(stayed ? active : null));
              // A macro that lets the dialog ask goes on to read the results in their usual places.
              if (Thread.currentThread().getName().startsWith("Run$_")) {
                Publisher.toScript(command);
              } else {
                Publisher.toUser(command);
              }
            });
  }
}
