package org.quatsig.seismic.internal.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.Text;

/** The 3200-byte text blocks of SEG-Y: 40 cards of 80 characters, in EBCDIC or ASCII. */
public final class TextHeader {
  public static final int BYTES = 3200;
  public static final int CARD = 80;

  /** Code page 037 from 0x40 on; a trimmed Java runtime may lack that character set. */
  private static final String EBCDIC =
      "  âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\""
          + "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×"
          + "{ABCDEFGHI ôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ ";

  private TextHeader() {}

  public static boolean isEbcdic(byte[] block) {
    return plainCharacters(block, true) > plainCharacters(block, false);
  }

  /** Whether a block is mostly words and spaces. */
  public static boolean isText(byte[] block) {
    return block.length > 0 && plainCharacters(block, isEbcdic(block)) > 0.7 * block.length;
  }

  private static int plainCharacters(byte[] block, boolean ebcdic) {
    int count = 0;
    for (byte code : block) {
      char c = character(code, ebcdic);
      count += c == ' ' || (c < 128 && Character.isLetterOrDigit(c)) ? 1 : 0;
    }
    return count;
  }

  private static char character(byte code, boolean ebcdic) {
    int value = code & 0xff;
    return !ebcdic ? (char) value : value < 0x40 ? '\0' : EBCDIC.charAt(value - 0x40);
  }

  /** The cards of a block as lines, without control characters and trailing blanks. */
  public static String decode(byte[] block) {
    boolean ebcdic = isEbcdic(block);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < block.length; i++) {
      char c = character(block[i], ebcdic);
      text.append(Character.isISOControl(c) ? ' ' : c);
      if (i % CARD == CARD - 1) {
        while (text.length() > 0 && text.charAt(text.length() - 1) == ' ') {
          text.setLength(text.length() - 1);
        }
        text.append('\n');
      }
    }
    return text.toString().replaceAll("\n{2,}", "\n");
  }

  /** A block in EBCDIC whose cards are numbered, and hold one of these lines each. */
  public static byte[] encode(List<String> lines) {
    byte[] block = new byte[BYTES];
    for (int card = 0; card < BYTES / CARD; card++) {
      put(block, card, card < lines.size() ? lines.get(card) : "", true);
    }
    return block;
  }

  /**
   * Puts lines into the block at the start of {@code bytes}: on cards that match {@code replaced},
   * then on empty ones, then on the last before the two that close the block.
   */
  static void insert(byte[] bytes, String replaced, String... lines) {
    boolean ebcdic = isEbcdic(Arrays.copyOf(bytes, BYTES));
    IntFunction<String> words =
        card ->
            IntStream.range(4, CARD)
                .mapToObj(i -> String.valueOf(character(bytes[card * CARD + i], ebcdic)))
                .collect(Collectors.joining())
                .trim();
    int[] cards =
        IntStream.range(0, BYTES / CARD - 2)
            .boxed()
            .sorted(
                Comparator.comparingInt(
                        (Integer card) ->
                            words.apply(card).matches(replaced)
                                ? 0
                                : words.apply(card).isEmpty() ? 1 : 2)
                    .thenComparingInt(card -> -card))
            .limit(lines.length)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    for (int i = 0; i < lines.length; i++) {
      put(bytes, cards[i], lines[i], ebcdic);
    }
  }

  private static void put(byte[] block, int card, String line, boolean ebcdic) {
    String text = Text.format("C%2d %-76s", card + 1, line);
    for (int i = 0; i < CARD; i++) {
      int code = 0x40 + Math.max(0, EBCDIC.indexOf(text.charAt(i)));
      block[card * CARD + i] = (byte) (ebcdic ? code : character((byte) code, true));
    }
  }
}
