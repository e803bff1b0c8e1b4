package org.quatsig.core.internal.screening;

/** Why a sample is not real, and the words for a count of such. */
enum Fault {
  NOT_FINITE("NaN or infinite sample", "NaN or infinite samples"),
  NULL("null value", "null values"),
  FLAGGED_TRACE("absent, dead or auxiliary trace", "absent, dead or auxiliary traces"),
  BLANK_FRAME("blank frame", "blank frames"),
  DEAD_TRACE("dead trace", "dead traces"),
  MUTE("muted sample", "muted samples"),
  SPIKE("spike", "spikes");

  private final String one;
  private final String several;

  Fault(String one, String several) {
    this.one = one;
    this.several = several;
  }

  String inWords(long count) {
    return count + " " + (count == 1 ? one : several);
  }
}
