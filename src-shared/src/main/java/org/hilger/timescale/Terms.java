package org.hilger.timescale;

import org.hilger.math.Interval;
import org.hilger.math.Real;

/** The terms of a sequence, counted from 0. */
public interface Terms {
  Real term(long index);

  /** Encloses term(n + 1) − term(n) for all n ≥ index. */
  default Interval gapsFrom(long index) {
    return Interval.NON_NEGATIVE;
  }
}
