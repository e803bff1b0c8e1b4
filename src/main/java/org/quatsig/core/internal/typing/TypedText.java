package org.quatsig.core.internal.typing;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;

/** Reads paths as people type them, and text as their editors save it. */
public final class TypedText {
  private TypedText() {}

  /** The file that a path means: ~ is the home folder, and stray quotes and spaces do not count. */
  public static File file(String path) {
    // A folder named ~ is only ever the mark of a program that did not expand it.
    if (!path.startsWith("~") && new File(path).exists()) {
      return new File(path);
    }
    String bare =
        path.replaceAll("^[\\h\\v]+|[\\h\\v]+$", "").replaceFirst("(?s)^[\"'“‘](.+)[\"'”’]$", "$1");
    return new File(
        bare.matches("(?s)~([/\\\\].*)?")
            ? System.getProperty("user.home") + bare.substring(1)
            : bare);
  }

  /**
   * The words and numbers of a file in any Unicode form or a code page. Lines end in \n, spaces and
   * digits are plain, and invisible marks are gone.
   */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = unicodeForm(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Keywords and numbers are ASCII, which all code pages share.
      text = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replaceAll("[\\p{Cf}\\x1a]", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** By the byte-order mark, or by where the zero bytes of the first characters stand. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    String start = new String(Arrays.copyOf(bytes, 4), StandardCharsets.ISO_8859_1);
    if (start.startsWith("\0\0")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.endsWith("\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\u00fe\u00ff") || start.charAt(0) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    boolean little = start.startsWith("\u00ff\u00fe") || start.charAt(1) == 0;
    return little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
