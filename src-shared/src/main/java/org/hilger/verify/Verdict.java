package org.hilger.verify;

import java.util.Locale;

/** What is known of a 'check', 'claim', 'assume' or 'verify', from the worst to the best. */
public enum Verdict {
  /** False, with a witness. */
  REFUTED,
  /** Not decided. This says nothing against the model. */
  UNKNOWN,
  /** It held along the simulation, which is no proof. */
  OBSERVED,
  /** Proved for the solutions on which some unproved assumptions hold. */
  CONDITIONAL,
  /** Shown for all times and all parameter ranges, in exact or outward-rounded arithmetic. */
  PROVED;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The verdict of two statements together. */
  Verdict and(Verdict other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
