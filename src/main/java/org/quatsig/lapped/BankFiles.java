package org.quatsig.lapped;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.typing.TypedText;

/**
 * Filter banks as text: "quatsig-filter-bank 1", "channels M", "length L", then "analysis" and
 * "synthesis", each followed by M rows of L taps. Any white space separates the words.
 */
public final class BankFiles {
  private static final String MAGIC = "quatsig-filter-bank";
  private static final String VERSION = "1";
  private static final long LARGEST_FILE = 1 << 20;
  private static final String ADVICE = "Make one with Design Lapped Transform.";

  private BankFiles() {}

  /** Reads a bank, and refuses one that would not reconstruct its input. */
  public static FilterBank read(File file) {
    Refusal.unless(file.isFile(), "There is no filter-bank file %s. Check the path.", file);
    Refusal.unless(file.length() <= LARGEST_FILE, "%s is no filter bank. %s", file, ADVICE);
    try {
      return parse(TypedText.decode(Files.readAllBytes(file.toPath())), file.getPath());
    } catch (IOException e) {
      throw new Refusal("Cannot read %s. Check its permissions.", file);
    }
  }

  /** Saves a bank, replacing the file. */
  public static void write(FilterBank bank, File file) {
    AtomicFile.write(file, draft -> Files.write(draft, text(bank).getBytes(UTF_8)));
  }

  static String text(FilterBank bank) {
    return String.join(
        "\n",
        MAGIC + " " + VERSION,
        "channels " + bank.channels(),
        "length " + bank.length(),
        "analysis",
        rows(bank.analysis),
        "synthesis",
        rows(bank.synthesis),
        "");
  }

  private static String rows(double[][] filters) {
    return Arrays.stream(filters)
        .map(taps -> Arrays.stream(taps).mapToObj(Text::number).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("\n"));
  }

  /** Reads {@link #text}; refusals call it {@code name}. */
  static FilterBank parse(String text, String name) {
    String plain = text.toLowerCase(Locale.ROOT).replace('\u2212', '-').trim();
    Iterator<String> words = Arrays.asList(plain.split("\\s+", -1)).iterator();
    Refusal.unless(
        words.next().equals(MAGIC) && words.hasNext(), "%s is no filter bank. %s", name, ADVICE);
    String version = words.next();
    Refusal.unless(
        version.equals(VERSION),
        "%s is a filter bank of format %s, and this QuatSig reads format %s. Update QuatSig.",
        name,
        version,
        VERSION);
    try {
      int channels = Integer.parseInt(after("channels", words).next());
      int length = Integer.parseInt(after("length", words).next());
      FilterBank.requireSize(channels, length);
      double[][] analysis = filters(after("analysis", words), channels, length);
      FilterBank bank =
          new FilterBank(analysis, filters(after("synthesis", words), channels, length));
      if (bank.isValid() && !words.hasNext()) {
        return bank;
      }
    } catch (IllegalArgumentException | NoSuchElementException e) {
      throw new Refusal("%s is a damaged or incomplete filter bank. %s", name, ADVICE);
    }
    throw new Refusal(
        "%s is not a linear-phase bank with perfect reconstruction. %s", name, ADVICE);
  }

  private static Iterator<String> after(String keyword, Iterator<String> words) {
    if (!words.next().equals(keyword)) {
      throw new NoSuchElementException(keyword);
    }
    return words;
  }

  private static double[][] filters(Iterator<String> words, int channels, int length) {
    double[][] filters = new double[channels][length];
    for (double[] taps : filters) {
      Arrays.setAll(taps, n -> Double.parseDouble(words.next()));
    }
    return filters;
  }
}
