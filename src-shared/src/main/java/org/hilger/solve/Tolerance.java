package org.hilger.solve;

/** How closely a run is solved. Errors are relative to each state's own size. */
record Tolerance(double relative, boolean jitters) {
  /** A state smaller than this is no longer followed to a relative error. */
  static final double FLOOR = 1e-290;

  /** The error of one step, chosen so that a whole run keeps 1e-7 with room to spare. */
  static final Tolerance DEFAULT = new Tolerance(1e-11, false);

  /** For a second run that shows the first one's error: tighter steps, and other rounding. */
  static final Tolerance CONTROL = new Tolerance(3e-13, true);
}
