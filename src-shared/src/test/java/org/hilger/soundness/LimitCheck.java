package org.hilger.soundness;

/** A drawn 'check' on a state's upper or lower limit. */
record LimitCheck(int state, boolean upper, Term level) {
  String line() {
    return upper
        ? "check upper(x" + state + ") <= " + level.text()
        : "check lower(x" + state + ") > " + level.text();
  }

  boolean failsOn(Orbit orbit) {
    double bound = level.at(orbit.last());
    return upper
        ? orbit.limsupExceeds(state, bound)
        : orbit.liminfIsUnder(state, bound) || (bound == 0 && orbit.diesOut(state));
  }

  boolean holdsOn(Orbit orbit) {
    double bound = level.at(orbit.last());
    return upper ? orbit.limsupIsUnder(state, bound) : orbit.liminfExceeds(state, bound);
  }
}
