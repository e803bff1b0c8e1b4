package org.quatsig.testing;

import ij.ImagePlus;
import java.util.Arrays;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** Runs commands in this JVM. */
public final class Run {
  private Run() {}

  /** Runs a command on macro options. The first image is the active one; all can be named. */
  public static <C extends QuatSigCommand> C command(C command, String options, ImagePlus... open) {
    Commands.configure(
        command,
        options,
        open.length == 0 ? null : open[0],
        title ->
            Arrays.stream(open).filter(i -> i.getTitle().equals(title)).findFirst().orElseThrow());
    command.run();
    return command;
  }
}
