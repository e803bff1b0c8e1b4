package org.quatsig.seismic.internal.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.reading.FormatDetector;
import org.quatsig.seismic.internal.reading.Survey;

/**
 * The files that an image came from. As text it is "2:" (the version) and then, deflated and in
 * Base64, any RSF history, and for each file its name, a hash of its path, the settings that opened
 * it, a checksum of its headers and a {@link HeaderCopy}. Version 1 had the path itself, and no
 * files for RSF.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class SourceFiles implements AutoCloseable {
  private static final String VERSION = "2:";
  private static final String FIRST_VERSION = "1:";

  public final List<File> files;
  public final List<Survey> surveys;

  public SourceFiles(List<File> files, List<Survey> surveys) {
    this.files = files.stream().map(File::getAbsoluteFile).collect(Collectors.toList());
    this.surveys = surveys;
  }

  public boolean hasTraceHeaders() {
    return surveys.stream().allMatch(survey -> survey.kind != SeismicFormat.RSF);
  }

  public String history() {
    return surveys.get(0).kind == SeismicFormat.RSF ? surveys.get(0).text : "";
  }

  @Override
  public void close() {
    surveys.forEach(survey -> survey.traces.storage.close());
  }

  public String encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(new DeflaterOutputStream(bytes, deflater, 1 << 16))) {
      HeaderCopy.writeBytes(
          out, RsfHeader.withoutFolders(history()).getBytes(StandardCharsets.UTF_8));
      out.writeInt(files.size());
      for (int f = 0; f < files.size(); f++) {
        out.writeUTF(files.get(f).getName());
        out.writeInt(SourceFolders.remember(files.get(f)));
        writeSettings(out, surveys.get(f));
        out.writeLong(checksum(surveys.get(f)));
        HeaderCopy.write(out, surveys.get(f));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
      close();
    }
    return VERSION + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** The settings that open the file again as it was, even without its samples. */
  private static void writeSettings(DataOutputStream out, Survey survey) throws IOException {
    ReadOptions settings = survey.settings;
    SampleFormat format = survey.traces.format;
    out.writeUTF(settings.inFileOrder ? "TRACES" : "AUTO");
    out.writeUTF(
        format == SampleFormat.IBM || format == SampleFormat.IEEE ? format.name() : "AUTO");
    out.writeInt(settings.inlineByte);
    out.writeInt(settings.crosslineByte);
    out.writeBoolean(settings.shortNumbers);
    out.writeInt(settings.components);
    out.writeInt(survey.traces.varyInLength() ? 0 : survey.traces.samples);
    out.writeBoolean(settings.weighting);
    out.writeBoolean(settings.alignDelays);
    out.writeBoolean(settings.asRelease1);
  }

  private static ReadOptions readSettings(DataInputStream in, boolean firstVersion)
      throws IOException {
    ReadOptions settings = new ReadOptions();
    settings.inFileOrder = in.readUTF().equals("TRACES");
    String format = in.readUTF();
    settings.format = format.equals("AUTO") ? null : SampleFormat.valueOf(format);
    settings.inlineByte = in.readInt();
    settings.crosslineByte = in.readInt();
    settings.shortNumbers = in.readBoolean();
    settings.components = in.readInt();
    settings.samples = in.readInt();
    settings.weighting = in.readBoolean();
    settings.alignDelays = in.readBoolean();
    settings.asRelease1 = firstVersion || in.readBoolean();
    if (Math.min(settings.components, settings.samples) < 0
        || Math.max(settings.inlineByte, settings.crosslineByte) > 237
        || (settings.inlineByte > 0 && settings.crosslineByte < 1)) {
      throw new IOException("impossible settings");
    }
    return settings;
  }

  /** Of all headers or, for a large file, of a thousand. */
  private static long checksum(Survey survey) {
    StoredTraces traces = survey.traces;
    CRC32 sum = new CRC32();
    sum.update(ByteBuffer.allocate(8).putInt(traces.count).putInt(traces.samples).array());
    if (survey.kind == SeismicFormat.RSF) {
      sum.update(survey.text.getBytes(StandardCharsets.UTF_8));
      return sum.getValue();
    }
    sum.update(traces.storage.bytes(0, traces.start));
    ByteBuffer all = traces.allHeaders();
    if (all != null) {
      sum.update(all.array());
    } else {
      Arrays.stream(traces.spread(1000)).forEach(trace -> sum.update(traces.header(trace).array()));
    }
    return sum.getValue();
  }

  public static String history(String text) {
    if (text.isEmpty()) {
      return "";
    }
    try (DataInputStream in = stream(text)) {
      return new String(HeaderCopy.readBytes(in), StandardCharsets.UTF_8);
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(text);
    }
  }

  /** Whether the text is of the first version, whose images have no record of their pixels. */
  public static boolean isFirstVersion(String text) {
    return text.startsWith(FIRST_VERSION);
  }

  /** Opens the files again, or else the copies of their headers; null if neither is there. */
  public static @Nullable SourceFiles decode(String text, Consumer<String> gone) {
    List<File> files = new ArrayList<>();
    List<Survey> surveys = new ArrayList<>();
    boolean first = isFirstVersion(text);
    try (DataInputStream in = stream(text)) {
      HeaderCopy.readBytes(in);
      for (int left = in.readInt(); left > 0; left--) {
        String path = in.readUTF();
        String name = path.replaceAll(".*[/\\\\]", "");
        // Windows would log in to whichever server a path such as \\host\share names.
        File known =
            !first
                ? SourceFolders.imported(in.readInt())
                : path.matches("[/\\\\]{2}.*") ? null : new File(path);
        ReadOptions settings = readSettings(in, first);
        long checksum = in.readLong();
        ByteStore copy = HeaderCopy.read(in, name);
        File file = known == null ? new File(name) : known;
        Survey survey =
            known == null ? null : reopen(() -> FormatDetector.open(known, settings), checksum);
        for (File candidate :
            survey == null ? SourceFolders.candidates(name) : Collections.<File>emptyList()) {
          if (survey == null) {
            file = candidate;
            survey = reopen(() -> FormatDetector.open(candidate, settings), checksum);
          }
        }
        survey =
            survey != null || copy == null
                ? survey
                : reopen(() -> FormatDetector.openTraces(copy, settings), checksum);
        if (survey == null) {
          gone.accept(name);
          return null;
        }
        files.add(file);
        surveys.add(survey);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(text);
    }
    return files.isEmpty() ? null : new SourceFiles(files, surveys);
  }

  private static @Nullable Survey reopen(Supplier<Survey> source, long checksum) {
    try {
      Survey survey = source.get();
      try {
        return checksum(survey) == checksum ? survey : null;
      } finally {
        survey.traces.storage.close();
      }
    } catch (Refusal goneOrChanged) {
      return null;
    }
  }

  private static DataInputStream stream(String text) throws IOException {
    if (!isKnownVersion(text)) {
      throw new IOException("another version");
    }
    byte[] bytes = Base64.getDecoder().decode(text.substring(VERSION.length()));
    return new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes)));
  }

  private static Refusal unreadable(String text) {
    return new Refusal(
        "The seismic headers stored with the image %s, or export with keep_headers=false.",
        !isKnownVersion(text) && text.matches("(?s)\\d+:.*")
            ? "are from a newer QuatSig. Update it"
            : "are damaged. Import the file again");
  }

  private static boolean isKnownVersion(String text) {
    return text.startsWith(VERSION) || isFirstVersion(text);
  }
}
