package org.hilger.timescale;

import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** The terms of q^N. */
record Powers(Real q) implements Terms {
  @Override
  public Real term(long index) {
    return Real.of(Elementary.pow(q.enclosure(), Interval.exactly(index)));
  }

  @Override
  public Interval gapsFrom(long index) {
    return term(index).times(q.minus(Real.ONE)).enclosure().upTo(Interval.REALS);
  }
}
