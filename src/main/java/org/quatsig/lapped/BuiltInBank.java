package org.quatsig.lapped;

import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.ConcurrentHashMap;
import org.quatsig.core.Text;

/** Banks that {@link BankDesigner} made with its default costs at ρ = 0.95, by channels x taps. */
public enum BuiltInBank {
  /** The size that Duval and Chaux use. */
  ORTHOGONAL_8X32,
  /** Short filters, which ring least. */
  ORTHOGONAL_8X16,
  /** Narrow channels, for long oscillations. */
  ORTHOGONAL_16X64,
  /** Synthesis filters that differ from the analysis filters, for a higher coding gain. */
  BIORTHOGONAL_8X32;

  private static final Map<BuiltInBank, FilterBank> READ = new ConcurrentHashMap<>();

  /** The filters. */
  public FilterBank bank() {
    return READ.computeIfAbsent(this, BuiltInBank::read);
  }

  private FilterBank read() {
    try (Scanner file =
        new Scanner(BuiltInBank.class.getResourceAsStream(this + ".txt"), "UTF-8")) {
      return BankFiles.parse(file.useDelimiter("\\A").next(), toString());
    }
  }

  @Override
  public String toString() {
    return Text.choice(this);
  }
}
