package org.quatsig.fiji.internal.windows;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Label;
import java.awt.Panel;

/** The words round a dialog's fields. */
public final class Dialogs {
  private Dialogs() {}

  /** Tells the user why nothing was done, and stops a macro. */
  public static void refuse(String message) {
    IJ.error("QuatSig", GraphicsEnvironment.isHeadless() ? message : wrapped(message));
  }

  /** Says in red why the dialog is back, unless the complaint is empty. */
  public static void complain(GenericDialog dialog, String complaint) {
    if (!complaint.isEmpty()) {
      dialog.addMessage(wrapped(complaint), null, Color.RED.darker());
    }
  }

  /** ImageJ's messages do not break lines themselves. */
  public static String wrapped(String message) {
    return wrapped(message, 60);
  }

  /** Breaks lines at the first space after so many characters. */
  public static String wrapped(String message, int length) {
    return message.replaceAll("(.{" + length + ",}?) ", "$1\n");
  }

  /** Writes a remark beside the field last added. */
  public static void addHint(GenericDialog dialog, Component field, String hint) {
    GridBagConstraints place = ((GridBagLayout) dialog.getLayout()).getConstraints(field);
    place.gridwidth = GridBagConstraints.REMAINDER;
    Label remark = new Label(" " + hint);
    remark.setForeground(Color.DARK_GRAY);
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    row.add(field);
    row.add(remark);
    dialog.add(row, place);
  }

  /** Text as it must stand in a Help page. */
  public static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
