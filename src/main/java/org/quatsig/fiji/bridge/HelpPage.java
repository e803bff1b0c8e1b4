package org.quatsig.fiji.bridge;

import org.quatsig.fiji.internal.windows.Dialogs;
import org.scijava.plugin.Plugin;

/** The text behind a dialog's Help button, made from the command's declarations. */
final class HelpPage {
  private HelpPage() {}

  static String html(Class<? extends QuatSigCommand> type) {
    QuatSigCommand defaults = Commands.create(type.getName());
    StringBuilder page = new StringBuilder("<html><body style='width: 480px'>");
    page.append("<h2>").append(Dialogs.html(defaults.label())).append("</h2><p>");
    page.append(Dialogs.html(type.getAnnotation(Plugin.class).description()));
    page.append("</p><h3>Options</h3><dl>");
    for (Option input : Option.inputs(type)) {
      String usual = Option.text(input.get(defaults));
      page.append("<dt><b>").append(Dialogs.html(input.parameter().label())).append("</b> <code>");
      page.append(input.key()).append("</code></dt><dd>");
      page.append(Dialogs.html(input.parameter().description())).append(" <i>(");
      page.append(Dialogs.html(input.accepted() + (usual.isEmpty() ? "" : "; default " + usual)));
      page.append(")</i></dd>");
    }
    page.append("</dl>");
    StringBuilder results = new StringBuilder();
    for (Option output : Option.ownOutputs(type)) {
      results.append("<li>").append(Dialogs.html(output.parameter().description())).append("</li>");
    }
    if (results.length() > 0) {
      page.append("<h3>Results</h3><ul>").append(results).append("</ul>");
    }
    return page.append("</body></html>").toString();
  }
}
