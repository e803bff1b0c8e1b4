package org.quatsig.testing;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** Runs commands and methods in this JVM. */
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

  /** Runs some work on so many threads, and returns what it said. */
  public static List<String> messages(int threads, Runnable work) {
    List<String> messages = new ArrayList<>();
    Job.run(
        new Monitor() {
          @Override
          public int threads() {
            return threads;
          }

          @Override
          public void message(String text) {
            messages.add(text);
          }
        },
        work);
    return messages;
  }
}
