package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.quaternion.FftSettings;
import org.quatsig.quaternion.FftSettings.Side;
import org.quatsig.quaternion.Quaternion;

/**
 * What a spectrum remembers of its transform: one image property, which TIFF keeps, such as {@code
 * version=1 side=left axis=0,0,1 size=512x384}.
 */
final class SpectrumRecord {
  static final String KEY = "quatsig.qft";
  private static final int VERSION = 1;
  private static final String REMEDY = "Transform the image again, or give side= yourself.";

  private SpectrumRecord() {}

  static void write(ImagePlus spectrum, FftSettings settings) {
    Quaternion axis = settings.axis();
    spectrum.setProp(
        KEY,
        Text.format(
            "version=%d side=%s axis=%s,%s,%s size=%s",
            VERSION,
            Text.choice(settings.side()),
            Text.number(axis.x),
            Text.number(axis.y),
            Text.number(axis.z),
            size(spectrum)));
  }

  /** Lets the result of work on a spectrum's pixels be inverted in its turn. */
  static void carry(ImagePlus source, ImagePlus result) {
    result.setProp(KEY, source.getProp(KEY));
  }

  static FftSettings read(ImagePlus spectrum) {
    String title = spectrum.getTitle();
    String record = spectrum.getProp(KEY);
    Refusal.unless(
        record != null,
        "\"%s\" does not say which transform made it. Choose a result of Quaternion FFT, or give"
            + " side=two-sided, left or right.",
        title);
    Matcher version = Pattern.compile("version=(\\d{1,9})\\b").matcher(record);
    if (version.lookingAt() && Integer.parseInt(version.group(1)) > VERSION) {
      throw new Refusal(
          "\"%s\" is a spectrum of format version %s, and this QuatSig reads version %d. Update"
              + " QuatSig.",
          title, version.group(1), VERSION);
    }
    Matcher fields =
        Pattern.compile("version=1 side=(\\S+) axis=(\\S+),(\\S+),(\\S+) size=(\\d+x\\d+)")
            .matcher(record);
    FftSettings settings = fields.matches() ? parse(fields) : null;
    if (settings == null) {
      throw new Refusal("The property %s of \"%s\" is damaged. %s", KEY, title, REMEDY);
    }
    Refusal.unless(
        fields.group(5).equals(size(spectrum)),
        "\"%s\" was transformed at %s but is now %s, so its zero frequency may have moved. %s",
        title,
        fields.group(5),
        size(spectrum),
        REMEDY);
    return settings;
  }

  private static @Nullable FftSettings parse(Matcher fields) {
    try {
      return new FftSettings()
          .withSide(Side.valueOf(fields.group(1).toUpperCase(Locale.ROOT).replace('-', '_')))
          .withAxis(
              Double.parseDouble(fields.group(2)),
              Double.parseDouble(fields.group(3)),
              Double.parseDouble(fields.group(4)));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static String size(ImagePlus spectrum) {
    return spectrum.getWidth() + "x" + spectrum.getHeight();
  }
}
