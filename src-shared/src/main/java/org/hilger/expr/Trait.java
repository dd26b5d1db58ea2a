package org.hilger.expr;

/** What an expression can depend on, or be. */
public enum Trait {
  /** On t or μ(t). */
  TIME,
  /** On a state, shifted or not. */
  STATE,
  SHIFTED,
  /** On a value such as S(7). */
  RUN,
  /** On a value that the verifier derives. */
  DERIVED,
  /** On a parameter that has a range. */
  RANGED,
  /** It may be discontinuous in something that it depends on. */
  JUMPS,
  BROKEN;

  @SuppressWarnings(
      "EnumOrdinal") // A set of traits is never stored, so the order is free to change.
  int bit() {
    return 1 << ordinal();
  }
}
