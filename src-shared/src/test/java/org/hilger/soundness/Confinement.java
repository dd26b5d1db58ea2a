package org.hilger.soundness;

/** The condition of a drawn 'check' or 'assume': a subject lies between two ends at all times. */
record Confinement(String line, Term subject, Term low, Term high, boolean strict) {
  private static final Term UNBOUNDED = Term.atom("infinity", 0, p -> Double.POSITIVE_INFINITY);

  static Confinement assumed(Term subject, Term low, Term high) {
    String line = "assume " + subject.text() + " in [" + low.text() + ", " + high.text() + "]";
    return new Confinement(line, subject, low, high, false);
  }

  static Confinement positive(Term subject) {
    return new Confinement("check " + subject.text() + " > 0", subject, Term.ZERO, UNBOUNDED, true);
  }

  static Confinement atLeast(Term subject, Term low) {
    String line = "check " + subject.text() + " >= " + low.text();
    return new Confinement(line, subject, low, UNBOUNDED, false);
  }

  static Confinement atMost(Term subject, Term high) {
    String line = "check " + subject.text() + " <= " + high.text();
    return new Confinement(line, subject, UNBOUNDED.negated(), high, false);
  }

  /** With each end moved outward by a share of itself. An end at 0 stays, since signs are exact. */
  boolean holdsAt(Point point, double share) {
    double value = subject.at(point);
    double least = low.at(point) * (1 - share);
    return !(value < least || (strict && value == least) || value > high.at(point) * (1 + share));
  }
}
