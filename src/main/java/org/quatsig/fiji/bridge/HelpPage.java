package org.quatsig.fiji.bridge;

import org.scijava.plugin.Plugin;

/** The text behind a dialog's Help button, made from the command's declarations. */
final class HelpPage {
  private HelpPage() {}

  static String html(QuatSigCommand command) {
    StringBuilder page = new StringBuilder("<html><body style='width: 480px'>");
    page.append("<h2>").append(escaped(command.label())).append("</h2><p>");
    page.append(escaped(command.getClass().getAnnotation(Plugin.class).description()));
    page.append("</p><dl>");
    for (Option input : Option.inputs(command.getClass())) {
      page.append("<dt><b>").append(escaped(input.parameter().label())).append("</b> <code>");
      page.append(input.key()).append("</code></dt><dd>");
      page.append(escaped(input.parameter().description())).append("</dd>");
    }
    return page.append("</dl></body></html>").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
