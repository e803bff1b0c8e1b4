package org.quatsig.fiji.batch.internal.naming;

import java.io.File;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.seismic.SeismicFile;

/** The k-th of n equal shares, for one job of an array. */
public final class Share {
  private static final Pattern SUFFIX = Pattern.compile("-part-\\d+-of-(\\d{1,9})(?=[.-])");

  private final int number;
  private final int count;

  /** The share that a text such as "3/8" means. */
  public Share(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9}) *(?:/|of) *(\\d{1,9})").matcher(text.trim());
    boolean written = parts.matches();
    number = written ? Integer.parseInt(parts.group(1)) : 0;
    count = written ? Integer.parseInt(parts.group(2)) : 0;
    Refusal.unless(
        number >= 1 && number <= count,
        "part cannot be \"%s\". Write 3/8 for the third of eight, counting from 1.",
        text);
  }

  /** Whether there are other shares. */
  public boolean isPart() {
    return count > 1;
  }

  String label() {
    return number + "of" + count;
  }

  /** The first of some things that is in this share. */
  public int start(int things) {
    return (int) ((number - 1L) * things / count);
  }

  /** The first that is in the next. */
  public int end(int things) {
    return (int) ((long) number * things / count);
  }

  /** This share of a file's slices. */
  public IndexRange of(IndexRange range, File file) {
    int slices = range.count();
    Refusal.unless(
        count <= slices,
        "%s has %d lines to share, too few for %d parts. Give fewer parts.",
        file.getName(),
        slices,
        count);
    return new IndexRange(range.from + start(slices), range.from + end(slices));
  }

  /**
   * Refuses to save this share as a file that holds another. Where the lines in it do not tell, its
   * name must have this share's number.
   */
  public void requireOwn(File result, SeismicFile source, IndexRange lines) {
    if (!result.isFile()) {
      return;
    }
    SeismicFile saved = opened(result);
    boolean own =
        (saved != null && Math.max(saved.slices(), lines.count()) > 1)
            ? saved.slices() == lines.count()
                && (saved.lineNumber(0) == source.lineNumber(lines.from)
                    || saved.lineNumber(0) == source.geometry().z().at(lines.from))
            : result.getName().matches("(?s)(.*\\D)?0*" + number + "(\\D*|-?of-?\\d+\\D*)");
    Refusal.unless(
        own,
        "%s is there already, and part %d/%d would replace other lines in it. Give each part its"
            + " own output, or a folder; or delete the file.",
        result,
        number,
        count);
  }

  private static @Nullable SeismicFile opened(File file) {
    try {
      return SeismicFile.open(file);
    } catch (Refusal notSeismic) {
      return null;
    }
  }

  /** Whether a file has the {@link #suffix} of some share. */
  public static boolean isNamedAsPart(File file) {
    return SUFFIX.matcher(file.getName()).find();
  }

  /** The name that the whole would have. */
  public static String withoutSuffix(String name) {
    return SUFFIX.matcher(name).replaceFirst("");
  }

  /** Refuses files whose names say that they are only some of the parts. */
  public static void requireAll(List<File> parts) {
    for (File part : parts) {
      Matcher name = SUFFIX.matcher(part.getName());
      if (name.find() && Integer.parseInt(name.group(1)) != parts.size()) {
        throw new Refusal(
            "%s is one of %s parts, but there are %d. Run the missing jobs, choose the parts"
                + " with pattern, or join several results into a folder.",
            part.getName(), name.group(1), parts.size());
      }
    }
  }

  /** What sets the share's file apart from the others. */
  public String suffix() {
    return count == 1
        ? ""
        : Text.format("-part-%0" + Integer.toString(count).length() + "d-of-%d", number, count);
  }
}
