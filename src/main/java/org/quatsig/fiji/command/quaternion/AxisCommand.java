package org.quatsig.fiji.command.quaternion;

import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.scijava.plugin.Parameter;

/** A command with the options {@code axis_i}, {@code axis_j} and {@code axis_k}. */
abstract class AxisCommand extends ScreeningCommand {
  private static final String USE =
      " part of the axis of a one-sided transform or a rotation. Its length does not matter.";

  @Parameter(label = "Axis: i", description = "The i" + USE, style = "advanced")
  double axisI = 1;

  @Parameter(label = "Axis: j", description = "The j" + USE, style = "advanced")
  double axisJ = 1;

  @Parameter(label = "Axis: k", description = "The k" + USE, style = "advanced")
  double axisK = 1;
}
