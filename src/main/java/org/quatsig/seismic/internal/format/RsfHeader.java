package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/**
 * The text of a Madagascar or SEPlib header: a history of key=value words, the last of which count.
 */
public final class RsfHeader {
  /** Ends the text where the samples follow in the same file. */
  public static final String END = "\f\f\4";

  public static final int AXES = 9;

  /** The label of an axis that becomes channels. */
  public static final String COMPONENT = "Component";

  private static final int MOST_BYTES = 1 << 22;
  private static final int FIRST_LOOK = 4096;
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![^\\s\\u00a0])(\\w++)=(?:[\"“]([^\"”\\n]*+)[\"”]|'([^'\\n]*+)'|([^\\s\\u00a0]*+))");

  public final String text;

  /** Where samples start in the header's own file, or −1. */
  public final long samplesStart;

  private final String file;
  private final Map<String, String> values = new HashMap<>();

  private RsfHeader(String file, String text, long samplesStart) {
    this.file = file;
    this.text = text;
    this.samplesStart = samplesStart;
    Matcher pair = PAIR.matcher(text);
    while (pair.find()) {
      values.put(
          pair.group(1), pair.group(pair.group(2) != null ? 2 : pair.group(3) != null ? 3 : 4));
    }
  }

  /** The header that a history amounts to. */
  public static RsfHeader of(String history) {
    return new RsfHeader("The RSF source", history, -1);
  }

  /** A history without the folders that its programs ran in and its files lay in. */
  public static String withoutFolders(String history) {
    return history
        .replaceAll("(?m)^(\\S+\\t)[^\\t\\n=]*(:\\t)", "$1.$2")
        .replaceAll("(?<=\\bin=\"|=\"(?=[/~]|\\w:\\\\))[^\"\\n]*[/\\\\]", "")
        .replaceAll(
            "(?<=^|\\s|=(?=[/~]|\\w:\\\\)|\\bin=)[^\\s\"=]*[/\\\\](?=[^\\s\"=]*(\\s|$))", "");
  }

  /** The header, or null if the file is not text that sets n1 or in. */
  public static @Nullable RsfHeader read(ByteStore storage) {
    byte[] bytes = storage.bytes(0, FIRST_LOOK);
    Charset wide = wideCharset(bytes);
    if (wide == null && textLength(bytes) < 0) {
      return null;
    }
    bytes = storage.bytes(0, MOST_BYTES);
    int length = wide == null ? textLength(bytes) : bytes.length;
    if (length < 0) {
      return null;
    }
    String text = wide == null ? narrowText(bytes, length) : new String(bytes, wide);
    text =
        text.replace("\ufeff", "")
            .replaceAll("\r\n?", "\n")
            .replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    RsfHeader header =
        new RsfHeader(storage.name, text, length < bytes.length ? length + END.length() : -1);
    return header.has("n1") || header.has("data_format") || header.has("in") ? header : null;
  }

  /** UTF-16, as Windows editors and shells save text, with or without a byte-order mark. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 16) {
      return null;
    }
    for (ByteOrder order : Arrays.asList(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer units = ByteBuffer.wrap(bytes).order(order);
      if (units.getChar(0) == 0xfeff
          || IntStream.range(0, 8)
              .map(i -> units.getChar(2 * i))
              .allMatch(c -> c >= '\t' && c < 127)) {
        return order.equals(ByteOrder.BIG_ENDIAN)
            ? StandardCharsets.UTF_16BE
            : StandardCharsets.UTF_16LE;
      }
    }
    return null;
  }

  /** The bytes before the end mark, or all; −1 if a zero byte comes first, as in a binary file. */
  private static int textLength(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == 0) {
        return -1;
      }
      if (i >= 2 && bytes[i] == 4 && bytes[i - 1] == '\f' && bytes[i - 2] == '\f') {
        return i - 2;
      }
    }
    return bytes.length;
  }

  private static String narrowText(byte[] bytes, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, 0, length))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, 0, length, Charset.forName("windows-1252"));
    }
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public String word(String key, String usual) {
    String value = values.getOrDefault(key, "").trim();
    return value.isEmpty() ? usual : value;
  }

  public double number(String key, double usual) {
    String value = word(key, "").replace('\u2212', '-');
    if (value.isEmpty()) {
      return usual;
    }
    Refusal.unless(
        value.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
            && Double.isFinite(Double.parseDouble(value)),
        "%s has %s=%.40s, which is not a number such as 0.004. Correct its header.",
        file,
        key,
        value);
    return Double.parseDouble(value);
  }

  /** The length of an axis, from 1. */
  public int length(int axis) {
    double length = number("n" + axis, 1);
    Refusal.unless(
        length >= 1 && length <= Integer.MAX_VALUE && length == Math.rint(length),
        "%s has n%d=%s, which is not the length of an axis. Correct its header.",
        file,
        axis,
        Text.number(length));
    return (int) length;
  }

  /** The axes after the third that are longer than 1, other than one of components. */
  public int[] frameAxes() {
    return IntStream.rangeClosed(4, AXES)
        .filter(axis -> length(axis) > 1 && !(axis == 4 && hasComponents()))
        .toArray();
  }

  /** Whether axis 4 is one of components. */
  public boolean hasComponents() {
    return word("label4", "").equalsIgnoreCase(COMPONENT) && !type().equals("complex");
  }

  /**
   * The data_format. SEPlib headers may give only the size of a sample, and are then big-endian.
   */
  public String dataFormat() {
    double size = has("data_format") ? 4 : number("esize", 4);
    return word(
        "data_format",
        size == 0
            ? "ascii_float"
            : size == 1 ? "xdr_byte" : size == 8 ? "xdr_complex" : "xdr_float");
  }

  /** The type of a sample, such as "float" or "complex". */
  public String type() {
    return dataFormat().replaceFirst(".*_", "");
  }

  /** How a value of that type is stored, or null. */
  public @Nullable SampleFormat sampleFormat() {
    switch (type()) {
      case "float":
      case "complex":
        return SampleFormat.IEEE;
      case "double":
        return SampleFormat.IEEE64;
      case "long":
        return SampleFormat.INT64;
      case "int":
        return SampleFormat.INT32;
      case "short":
        return SampleFormat.INT16;
      case "char":
        return SampleFormat.INT8;
      case "uchar":
      case "byte":
        return SampleFormat.UINT8;
      default:
        return null;
    }
  }

  /** An axis, from 1. Madagascar's programs take the first for seconds unless told otherwise. */
  public NamedAxis axis(int axis, String usualName) {
    String name = word("label" + axis, usualName);
    double step = number("d" + axis, 1);
    boolean seconds =
        name.matches("(?i)t|twt|.*\\btime\\b.*")
            ? step < 1
            : axis == 1 && name.equals(usualName) && step > 0 && step <= 0.1;
    String unit = word("unit" + axis, seconds ? "s" : name.toLowerCase(Locale.ROOT));
    return new NamedAxis(name, unit, number("o" + axis, 0), step == 0 ? 1 : step);
  }
}
