package org.hilger.solve;

/** How closely a run is solved. Errors are relative to each state's own size. */
record Tolerance(double relative) {
  /** A state smaller than this is no longer followed to a relative error. */
  static final double FLOOR = 1e-290;

  /** A value smaller than this may be nothing but the errors made below the floor. */
  static final double NOISE = 1e3 * FLOOR;

  /** The error of one step, chosen so that a whole run keeps 1e-7 with room to spare. */
  static final Tolerance DEFAULT = new Tolerance(1e-11);

  /** For a second run that shows the first one's error. */
  static final Tolerance CONTROL = new Tolerance(3e-13);
}
