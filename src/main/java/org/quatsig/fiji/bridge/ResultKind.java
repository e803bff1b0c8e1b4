package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import java.util.Arrays;
import org.quatsig.core.internal.text.Titles;

/** What a result holds, going by the name that ends its title. */
enum ResultKind {
  /** A displacement, which other commands apply. */
  FIELD("disparity|shift|mean"),
  /** A measure whose sign matters. */
  SIGNED("strain|lagrange|principal|divergence|vorticity|similarity|leakage|slope"),
  /** A measure without a sign. */
  MAGNITUDE("magnitude|uncertainty|speed|nrms|repeatability|envelope|frequency|vpvs|level"),
  /** An angle. */
  PHASE("phase"),
  /** What was taken from the input, on its scale. */
  RESIDUAL("removed|difference"),
  /** The input again, on its scale. */
  SAME_SCALE("denoised|reconstructed|decimated|warped|matched|rotated"),
  /** The input again, perhaps on another scale. */
  RESCALED("registered|filtered|gained"),
  /** A picture, a transform or a measure that its command presents in a way of its own. */
  OWN(
      "vectors|wiggle|scan|edges|correlation|error|labels|histogram|spectrum"
          + "|interleaved|amplitudes|map|drift|convergence|counts|picture"),
  /** A user's own image, or anything else that could be one. */
  DATA("");

  private final String names;

  ResultKind(String names) {
    this.names = names;
  }

  static ResultKind of(ImagePlus image) {
    String name = name(image);
    return Arrays.stream(values()).filter(k -> name.matches(k.names)).findFirst().orElse(DATA);
  }

  /** The last word of a result's title, less a copy's number; empty for other images. */
  static String name(ImagePlus image) {
    String madeBy = image.getProp(QuatSigCommand.MADE_BY);
    return madeBy == null || madeBy.startsWith("run(\"Import") // a file's name says nothing
        ? ""
        : Titles.stem(image.getTitle()).replaceFirst("(?s).*-([a-z]+)(-\\d+)*$", "$1");
  }

  /** Whether it is a survey or picture that a user would compare with another. */
  boolean isData() {
    return this == DATA || this == SAME_SCALE || this == RESCALED;
  }
}
