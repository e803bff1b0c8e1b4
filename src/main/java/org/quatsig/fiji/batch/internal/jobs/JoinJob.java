package org.quatsig.fiji.batch.internal.jobs;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.batch.internal.naming.Folders;
import org.quatsig.fiji.batch.internal.naming.ReadFiles;
import org.quatsig.fiji.batch.internal.naming.Share;
import org.quatsig.fiji.batch.internal.survey.OpenedInputs;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.SeismicWriter;
import org.quatsig.seismic.internal.format.SeismicFormat;

/** Joins the parts of a survey, and the CSV files of their numbers. */
public final class JoinJob {
  private JoinJob() {}

  /** Joins a folder's seismic files into one or, if the output is a folder, one for each result. */
  public static void run(File folder, String pattern, File output) {
    List<File> parts =
        Folders.list(folder, pattern).stream()
            .filter(file -> SeismicWriter.isSeismicName(file.getName()))
            .collect(Collectors.toCollection(ArrayList::new));
    boolean again = parts.removeIf(file -> Folders.same(file, output));
    Refusal.unless(
        !parts.isEmpty(), "%s has no seismic files to join. Check input and pattern.", folder);
    Refusal.unless(
        !again || isEarlierJoin(output, parts),
        "The output %s is one of the files to join. Name another.",
        output);
    ReadFiles read = new ReadFiles(parts, null);
    Map<File, List<File>> joins = new TreeMap<>();
    if (Folders.isMeantAsFolder(output)) {
      for (File part : parts.stream().filter(Share::isNamedAsPart).collect(Collectors.toList())) {
        File whole = new File(output, Share.withoutSuffix(part.getName()));
        joins.computeIfAbsent(whole, name -> new ArrayList<>()).add(part);
      }
      Refusal.unless(
          !joins.isEmpty(), "No file in %s is named as a part. Give a file as output.", folder);
    } else {
      joins.put(output, parts);
    }
    read.requireSpared(joins.keySet());
    joins.values().forEach(Share::requireAll);
    joins.forEach(JoinJob::join);
    joinNumbers(folder, parts, output);
    Folders.startingWith(folder, OpenedInputs.INDEX).forEach(Folders::delete);
  }

  /** Whether a file has at least the lines of all parts, as a part of them would not. */
  private static boolean isEarlierJoin(File file, List<File> parts) {
    SeismicFile whole = SeismicFile.open(file);
    List<SeismicFile> opened = parts.stream().map(SeismicFile::open).collect(Collectors.toList());
    Set<Double> lines =
        IntStream.range(0, whole.slices()).mapToObj(whole::lineNumber).collect(Collectors.toSet());
    return whole.slices() > 1
        && whole.slices() == opened.stream().mapToInt(SeismicFile::slices).sum()
        && opened.stream().allMatch(p -> p.slices() == 1 || lines.contains(p.lineNumber(0)));
  }

  private static void join(File file, List<File> parts) {
    Folders.make(file.getAbsoluteFile().getParentFile());
    if (isRsf(file) && parts.stream().allMatch(JoinJob::isRsf)) {
      joinRsf(file, parts);
    } else {
      SeismicWriter.join(file, parts);
    }
    Job.note("Saved %s", file);
  }

  private static boolean isRsf(File file) {
    return SeismicFormat.ofName(file.getName()) == SeismicFormat.RSF;
  }

  /** RSF has a regular axis in place of headers, so each part must start where the last ends. */
  private static void joinRsf(File file, List<File> files) {
    List<SeismicFile> parts = files.stream().map(SeismicFile::open).collect(Collectors.toList());
    double step = parts.get(0).geometry().z().step();
    parts.sort(Comparator.comparingDouble(part -> part.lineNumber(0) / step));
    SeismicFile first = parts.get(0);
    new ReadFiles(
            parts.stream().flatMap(part -> part.files().stream()).collect(Collectors.toList()),
            null)
        .requireSpared(Collections.singletonList(file));
    List<SeismicFile> lines = new ArrayList<>();
    for (SeismicFile part : parts) {
      Refusal.unless(
          axes(part).equals(axes(first)),
          "%s does not match %s in its traces, times or channels. Make all parts with the same"
              + " options.",
          part.name(),
          first.name());
      Refusal.unless(
          Math.abs((part.lineNumber(0) - first.lineNumber(0)) / step - lines.size()) < 1e-3,
          "%s does not start where the part before it ends. Keep all the parts of one run, and no"
              + " others.",
          part.name());
      IntStream.range(0, part.slices()).forEach(slice -> lines.add(part.part(slice, slice + 1)));
    }
    SeismicWriter.write(
        file,
        new Planes(first.width(), first.height(), first.channels(), lines.size(), first.frames()) {
          @Override
          public float[] plane(int channel, int slice, int frame) {
            return lines.get(slice).plane(channel, 0, frame);
          }
        },
        first.geometry(),
        Encoding.AUTO);
  }

  private static List<Number> axes(SeismicFile part) {
    Geometry at = part.geometry();
    return Arrays.asList(
        part.width(),
        part.height(),
        part.channels(),
        part.frames(),
        at.x().first(),
        at.x().step(),
        at.y().first(),
        at.y().step());
  }

  /** A chunk that lies in two parts has its rows in both, and they are kept once. */
  private static void joinNumbers(File folder, List<File> parts, File output) {
    boolean byName = Folders.isMeantAsFolder(output);
    List<File> candidates =
        byName
            ? Folders.startingWith(folder, "")
            : parts.stream().map(JoinJob::numbersOf).collect(Collectors.toList());
    Map<File, List<Map<String, String>>> tables = new TreeMap<>();
    for (File table : candidates) {
      if (table.isFile()
          && table.getName().endsWith(".csv")
          && (!byName || Share.isNamedAsPart(table))) {
        List<Map<String, String>> rows =
            tables.computeIfAbsent(
                byName ? new File(output, Share.withoutSuffix(table.getName())) : numbersOf(output),
                name -> new ArrayList<>());
        List<Map<String, String>> more = NumberTable.read(table);
        more.removeAll(new HashSet<>(rows));
        rows.addAll(more);
      }
    }
    tables.values().removeIf(List::isEmpty);
    new ReadFiles(candidates.stream().filter(file -> !byName).collect(Collectors.toList()), null)
        .requireSpared(tables.keySet());
    tables.forEach(
        (file, rows) -> {
          rows.sort(Comparator.comparingDouble(JoinJob::firstLine));
          NumberTable.write(file, rows);
          Job.note("Saved %s", file);
        });
  }

  private static double firstLine(Map<String, String> row) {
    String line = row.getOrDefault("First line", "");
    return line.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(line) : 0;
  }

  private static File numbersOf(File result) {
    return new File(result.getParentFile(), Titles.stem(result.getName()) + ".csv");
  }
}
