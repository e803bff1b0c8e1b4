package org.quatsig.fiji.batch;

import java.io.File;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/** The k-th of n equal shares, for one job of an array. */
final class Share {
  private final int number;
  private final int count;

  Share(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9}) */ *(\\d{1,9})").matcher(text.trim());
    boolean written = parts.matches();
    number = written ? Integer.parseInt(parts.group(1)) : 0;
    count = written ? Integer.parseInt(parts.group(2)) : 0;
    Refusal.unless(
        number >= 1 && number <= count,
        "part cannot be \"%s\". Write 3/8 for the third of eight, counting from 1.",
        text);
  }

  int start(int things) {
    return (int) ((number - 1L) * things / count);
  }

  int end(int things) {
    return (int) ((long) number * things / count);
  }

  /** This share of the slices from {@code range[0]} up to, but without, {@code range[1]}. */
  int[] of(int[] range, File file) {
    int slices = range[1] - range[0];
    Refusal.unless(
        count <= slices,
        "%s has %d lines to share, too few for %d parts. Give fewer parts.",
        file.getName(),
        slices,
        count);
    return new int[] {range[0] + start(slices), range[0] + end(slices)};
  }

  /** Refuses files whose names say that they are only some of the parts. */
  static void requireAll(List<File> parts) {
    for (File part : parts) {
      Matcher name = Pattern.compile("-part-\\d+-of-(\\d{1,9})\\.").matcher(part.getName());
      if (name.find() && Integer.parseInt(name.group(1)) != parts.size()) {
        throw new Refusal(
            "%s is one of %s parts, but there are %d. Run the missing jobs, or choose the parts"
                + " with pattern.",
            part.getName(), name.group(1), parts.size());
      }
    }
  }

  /** What sets the share's file apart from the others. */
  String suffix() {
    return count == 1
        ? ""
        : Text.format("-part-%0" + Integer.toString(count).length() + "d-of-%d", number, count);
  }
}
