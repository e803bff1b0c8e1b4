package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.Prefs;
import org.quatsig.core.Monitor;

/** Ties a job to ImageJ's thread setting, status bar, Esc key and log. */
final class ImageJMonitor implements Monitor, AutoCloseable {
  ImageJMonitor(String label) {
    IJ.resetEscape();
    IJ.showStatus(label + "... (Esc stops)");
  }

  @Override
  public int threads() {
    return Prefs.getThreads();
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void progress(double fraction) {
    IJ.showProgress(-Math.min(fraction, 0.99)); // negative values show in batch mode too
  }

  @Override
  public void message(String text) {
    IJ.log(text.replaceFirst("^\\\\", " \\\\")); // a leading backslash would command the log
  }

  @Override
  public void close() {
    IJ.showProgress(-1); // 1 would leave the bar that negative values began
    IJ.showStatus("");
  }
}
