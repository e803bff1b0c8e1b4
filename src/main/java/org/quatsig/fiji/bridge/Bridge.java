package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.concurrent.CancellationException;
import org.quatsig.core.Refusal;

/** Runs the command that its line in {@code plugins.config} names, from a dialog or a macro. */
public final class Bridge implements PlugIn {
  static final String OUT_OF_MEMORY =
      "The memory ran out. Close other images, or give ImageJ more memory.";

  @Override
  public void run(String className) {
    QuatSigCommand command = Commands.create(className);
    try {
      if (configure(command)) {
        command.run();
        Publisher.publish(command);
      }
    } catch (Refusal refusal) {
      refuse(command, String.valueOf(refusal.getMessage()));
    } catch (OutOfMemoryError e) {
      refuse(command, OUT_OF_MEMORY);
    } catch (CancellationException e) {
      IJ.showStatus(command.label() + " stopped");
      Macro.abort();
    }
  }

  private static boolean configure(QuatSigCommand command) {
    String options = Macro.getOptions();
    if (options == null && !GraphicsEnvironment.isHeadless()) {
      return CommandDialog.ask(command);
    }
    Commands.configure(
        command,
        options == null ? "" : options,
        WindowManager.getCurrentImage(),
        Commands::openImage);
    return true;
  }

  private static void refuse(QuatSigCommand command, String reason) {
    String message = command.label() + ": " + reason;
    IJ.error("QuatSig", GraphicsEnvironment.isHeadless() ? message : wrapped(message));
  }

  /** ImageJ's message boxes do not break lines themselves. */
  static String wrapped(String message) {
    return message.replaceAll("(.{60,}?) ", "$1\n");
  }
}
