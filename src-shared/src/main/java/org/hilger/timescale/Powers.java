package org.hilger.timescale;

import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** The terms of q^N. */
record Powers(Real q) implements Terms {
  /** A term with a longer denominator is enclosed: reducing such fractions is slow. */
  private static final int MAX_EXACT_BITS = 128;

  @Override
  public Real term(long index) {
    Interval n = Interval.exactly(index);
    boolean small =
        q.exact()
            .filter(r -> (double) index * (r.denominator().bitLength() - 1) <= MAX_EXACT_BITS)
            .isPresent();
    return Real.of(
        small
            ? Elementary.pow(q.enclosure(), n)
            : Elementary.exp(n.times(Elementary.log(q.enclosure()))));
  }

  @Override
  public Interval gapsFrom(long index) {
    return term(index).times(q.minus(Real.ONE)).enclosure().upTo(Interval.REALS);
  }
}
