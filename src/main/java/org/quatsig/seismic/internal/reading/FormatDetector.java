package org.quatsig.seismic.internal.reading;

import java.io.File;
import java.nio.charset.StandardCharsets;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.DiskStore;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.TextHeader;

/** Recognises a file by its content. */
public final class FormatDetector {
  /** How other kinds of file start, and what to do with them. */
  private static final String[][] OTHERS = {
    {"II*\0", "a TIFF image. Use File > Open"},
    {"MM\0*", "a TIFF image. Use File > Open"},
    {"\u0089PNG", "a PNG image. Use File > Open"},
    {"\u00ff\u00d8\u00ff", "a JPEG image. Use File > Open"},
    {"\u001f\u008b", "compressed with gzip. Unpack it first"},
    {"PK\3\4", "a zip archive. Unpack it first"},
    {"version https://git-lfs", "only a Git LFS pointer. Fetch the data first"},
    {"U:", "a SEG-2 file. Convert it to SEG-Y first"}
  };

  private static final int TAPE_LABEL = 128;

  private FormatDetector() {}

  public static Survey open(File file, ReadOptions settings) {
    try (ByteStore storage = new DiskStore(file)) {
      Refusal.unless(storage.length > 0, "%s is empty. Copy or download it again.", storage.name);
      RsfHeader rsf = RsfHeader.read(storage);
      return rsf == null
          ? openTraces(storage, settings)
          : RsfReader.open(file, storage, rsf, settings);
    }
  }

  /** Opens SEG-Y, SU or a PASSCAL trace. */
  public static Survey openTraces(ByteStore storage, ReadOptions settings) {
    SegyReader segy = SegyReader.recognise(storage, settings);
    if (segy != null && segy.framing.isCertain()) {
      return segy.open(false);
    }
    SegyReader labelled = SegyReader.recognise(storage.without(TAPE_LABEL), settings);
    // A format code in the right place is no proof, but with text before it it is.
    if (labelled != null
        && (segy == null || labelled.framing.isCertain())
        && hasLabelOrText(storage)) {
      if (labelled.framing.best() == null) {
        throw labelled.refusal();
      }
      return labelled.open(true);
    }
    Survey passcal = settings.asRelease1 ? null : PasscalReader.open(storage, settings);
    if (passcal != null) {
      return passcal;
    }
    SuReader su = new SuReader(storage);
    if (su.framing.isCertain()
        || (su.framing.isInStep() && (segy == null || !segy.framing.isInStep()))) {
      return su.open(settings);
    }
    if (segy != null && segy.framing.best() != null) {
      return segy.open(false);
    }
    String start = new String(storage.bytes(0, 32), StandardCharsets.ISO_8859_1);
    for (String[] other : OTHERS) {
      Refusal.unless(
          !start.startsWith(other[0]),
          "%s is not SEG-Y, SU or RSF: it is %s.",
          storage.name,
          other[1]);
    }
    if (segy != null) {
      throw segy.refusal();
    }
    byte[] text = storage.bytes(0, TextHeader.BYTES);
    Refusal.unless(
        !TextHeader.isText(text) || !TextHeader.decode(text).startsWith("C"),
        storage.length < SegyFileHeader.BYTES
            ? "%s starts like SEG-Y but ends within the 3600 bytes of its header. Copy it again."
            : "%s starts like SEG-Y but has no known sample format in bytes 3225-3226. If its"
                + " samples are 4-byte floats, give format=ibm or format=ieee.",
        storage.name);
    Refusal.unless(
        !su.startsWithHeader(),
        "%s starts like an SU file but is damaged: its traces are cut short or out of step, as"
            + " after a transfer in text mode. Copy it again.",
        storage.name);
    throw new Refusal(
        "%s is not a SEG-Y, SU or RSF file. For bare samples use File > Import > Raw.",
        storage.name);
  }

  private static boolean hasLabelOrText(ByteStore storage) {
    return TextHeader.isText(storage.bytes(0, 32))
        || TextHeader.isText(storage.bytes(TAPE_LABEL, TextHeader.BYTES));
  }
}
