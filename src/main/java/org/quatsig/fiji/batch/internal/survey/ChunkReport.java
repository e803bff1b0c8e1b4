package org.quatsig.fiji.batch.internal.survey;

import ij.measure.ResultsTable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Text;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.core.internal.text.Csv;
import org.quatsig.fiji.batch.internal.naming.ResultShape;
import org.quatsig.fiji.batch.internal.steps.InputFile;
import org.quatsig.fiji.batch.internal.steps.StepResults;
import org.quatsig.seismic.SeismicFile;

/** What a run of the command made, but for the samples. */
public final class ChunkReport implements Serializable {
  private static final long serialVersionUID = 1L;

  public final List<ResultShape> results = new ArrayList<>();

  /** The numbers: for each row, its CSV cells by their headings. */
  public final List<Map<String, String>> rows = new ArrayList<>();

  ChunkReport() {}

  /** The report of a run on some slices and, unless they are whole, on some of their traces. */
  public ChunkReport(
      StepResults made, InputFile source, @Nullable IndexRange traces, IndexRange slices) {
    made.images.forEach((name, image) -> results.add(ResultShape.of(name, image)));
    Map<String, String> place = new LinkedHashMap<>();
    place.put("File", Csv.text(source.file.getName()));
    SeismicFile seismic = source.seismic();
    if (seismic != null && seismic.slices() > 1) {
      place.put("First line", Text.number(seismic.lineNumber(slices.from), 10));
      place.put("Last line", Text.number(seismic.lineNumber(slices.to - 1), 10));
      if (traces != null) {
        place.put("First trace", Text.number(seismic.geometry().x().at(traces.from), 10));
        place.put("Last trace", Text.number(seismic.geometry().x().at(traces.to - 1), 10));
      }
    }
    ResultsTable table = made.numbers;
    for (int r = 0; table != null && r < table.size(); r++) {
      Map<String, String> row = new LinkedHashMap<>(place);
      for (int c = 0; c <= table.getLastColumn(); c++) {
        if (table.columnExists(c)) {
          double value = table.getValueAsDouble(c, r);
          row.put(
              table.getColumnHeading(c),
              Double.isNaN(value) ? Csv.text(table.getStringValue(c, r)) : Text.number(value, 9));
        }
      }
      rows.add(row);
    }
  }

  /** The names and channels of the results, as text to compare. */
  String layout() {
    StringBuilder text = new StringBuilder();
    results.forEach(result -> text.append(result.name).append(' ').append(result.channels));
    return text.toString();
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(results.size());
    for (ResultShape result : results) {
      out.writeUTF(result.name);
      out.writeInt(result.channels);
    }
    out.writeInt(rows.size());
    for (Map<String, String> row : rows) {
      out.writeInt(row.size());
      for (Map.Entry<String, String> cell : row.entrySet()) {
        out.writeUTF(cell.getKey());
        out.writeUTF(cell.getValue());
      }
    }
  }

  static ChunkReport read(DataInput in) throws IOException {
    ChunkReport report = new ChunkReport();
    for (int left = in.readInt(); left > 0; left--) {
      report.results.add(new ResultShape(in.readUTF(), in.readInt()));
    }
    for (int left = in.readInt(); left > 0; left--) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int cells = in.readInt(); cells > 0; cells--) {
        row.put(in.readUTF(), in.readUTF());
      }
      report.rows.add(row);
    }
    return report;
  }
}
