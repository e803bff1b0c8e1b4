package org.quatsig.fiji.macro;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a figure macro says of itself. Its opening comment has a first paragraph, and lines such as
 * "// base, monitor&nbsp; two surveys". The keys are those of its {@code Ext.readOptions}.
 */
final class MacroHeader {
  private final String macro;
  private final String comment;

  MacroHeader(String macro) {
    this.macro = macro;
    this.comment = macro.split("\n(?!//)", 2)[0].replaceAll("(?m)^// ?", "");
  }

  String introduction() {
    return comment.split("\n\n", 2)[0].replace('\n', ' ');
  }

  /** The paragraphs that are neither the first, nor a command line, nor the options. */
  String remarks() {
    return comment
        .replaceFirst("(?s)^.*?(\n\n|$)", "")
        .replaceAll("(?m)^( .*|[\\w, ]+?  .*)$", "")
        .replaceAll("\\s+", " ")
        .trim();
  }

  List<String> keys() {
    return Arrays.asList(
        find("Ext\\.readOptions\\([^\"]*\"([^\"]*)\"", macro).trim().split(" +", -1));
  }

  /** The default, as in {@code Ext.option("key", "a")} or {@code f("key", 8)}. */
  String usual(String key) {
    return find("\\(\"" + key + "\", \"?([^\")]*)", macro);
  }

  /** The description of the line that starts with this key; empty for a line's further keys. */
  String description(String key) {
    return described(key)
        .replaceFirst("^\\S+\\|\\S+: *", "")
        .replaceFirst(" \\(default [^)]*\\)", "");
  }

  /** The values of a description that starts as "a|b|c:"; else none. */
  String[] choices(String key) {
    String listed = find("^(\\S+\\|\\S+):", described(key));
    return listed.isEmpty() ? new String[0] : listed.split("\\|", -1);
  }

  private String described(String key) {
    return find("(?m)^" + key + "(?:, \\w+)*  +(.*(\n  +\\S.*)*)", comment).replaceAll("\\s+", " ");
  }

  private static String find(String pattern, String text) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.find() ? match.group(1) : "";
  }
}
