package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a macro as editors save it. Unlike a table's, its strings must stay exactly as typed. */
final class ScriptText {
  private ScriptText() {}

  static String read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text;
    try {
      text = form(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replaceAll("[\\ufeff\\x1a]", "").replaceAll("\r\n?", "\n");
  }

  private static Charset form(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || bytes[0] == (byte) 0xfe) {
      return UTF_16BE;
    }
    return bytes[1] == 0 || bytes[0] == (byte) 0xff ? UTF_16LE : UTF_8;
  }
}
