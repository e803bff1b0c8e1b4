package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.quatsig.fiji.internal.readout.StatusReadOut;
import org.quatsig.fiji.internal.windows.Legend;
import org.quatsig.fiji.internal.windows.Tables;
import org.quatsig.fiji.internal.windows.WindowPlaces;

/** Shows what a command made. */
final class Publisher {
  private static final String SECTION_VIEW = "org.quatsig.fiji.internal.viewer.SectionViewEntry";

  private Publisher() {}

  /** Where a macro or script looks for it. */
  static void toScript(QuatSigCommand command) {
    for (Option output : Option.outputs(command.getClass())) {
      Object value = output.get(command);
      // Headless, a macro can read no table but Results.
      boolean headless = GraphicsEnvironment.isHeadless();
      if (value instanceof ResultsTable) {
        if (value.equals(command.numbers()) || headless) {
          Tables.appendToResults((ResultsTable) value);
        } else {
          ((ResultsTable) value).show(output.parameter().label());
        }
      } else if (value instanceof String) {
        if (headless) {
          IJ.log((String) value);
        } else {
          Tables.showText(title(output, command), (String) value);
        }
      }
    }
    showImages(command);
  }

  /** For a person: nothing is overwritten, mixed up or covered, and what is uncertain looks it. */
  static void toUser(QuatSigCommand command) {
    WindowPlaces places = new WindowPlaces();
    for (Option output : Option.outputs(command.getClass())) {
      Object value = output.get(command);
      if (value instanceof String) {
        Tables.showText(title(output, command), (String) value);
      } else if (value instanceof ResultsTable && value.equals(command.numbers())) {
        Tables.addWhereItFits((ResultsTable) value, command.label() + " Results");
      } else if (value instanceof ResultsTable) {
        ((ResultsTable) value).show(Tables.unusedTitle(title(output, command)));
      }
    }
    Veil.coverUncertain(command.images());
    showImages(command);
    command.images().forEach(Publisher::turnToEndOfSeries);
    places.spreadNewWindows();
    if (command.label().equals("Import Seismic")) {
      // By name, since the view saves its pictures through this package.
      IJ.runPlugIn(command.images().get(0), SECTION_VIEW, "opened");
    }
  }

  /** The first of a series is measured against itself, and would look like a failure. */
  private static void turnToEndOfSeries(ImagePlus result) {
    if (result.getProp("quatsig.against") != null) {
      int frames = result.getNFrames();
      result.setPosition(result.getC(), frames > 1 ? result.getZ() : result.getNSlices(), frames);
    }
  }

  /** An output's label, and the image that it is about. */
  private static String title(Option output, QuatSigCommand command) {
    Collection<ImagePlus> subjects = new ArrayList<>(command.inputImages().values());
    subjects.addAll(command.images());
    return output.parameter().label()
        + subjects.stream().findFirst().map(image -> " of " + image.getTitle()).orElse("");
  }

  private static void showImages(QuatSigCommand command) {
    StatusReadOut.install();
    Lineage.stamp(command);
    Looks.give(command);
    List<ImagePlus> images = command.images();
    for (int i = images.size() - 1; i >= 0; i--) {
      ImagePlus image = images.get(i);
      image.setTitle(Commands.unusedTitle(image.getTitle()));
      image.show();
      if (Looks.needsLegend(image)) {
        Legend.addTo(image);
      }
    }
  }
}
