package org.hilger.timescale;

import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;

/** The terms of a strictly increasing, unbounded sequence. */
final class Sequence extends TimeScale {
  private static final long MAX_INDEX = 1L << 60;
  private static final int TERMS_CHECKED_IN_ADVANCE = 200;

  private final Terms terms;

  /** Where the last search ended. Only a hint: a run asks for one point after the other. */
  private volatile long recent;

  Sequence(Terms terms) {
    this.terms = terms;
  }

  void requireIncreasingAndUnbounded() {
    Real before = term(0);
    for (long n = 1; n < TERMS_CHECKED_IN_ADVANCE && before.enclosure().isBounded(); n++) {
      Real term = term(n);
      requireBelow(before, n - 1, term, n);
      before = term;
    }
    for (long n = 2 * TERMS_CHECKED_IN_ADVANCE; n < 1 << 30 && before.enclosure().isBounded(); ) {
      Real term = term(n);
      requireBelow(before, n == 2 * TERMS_CHECKED_IN_ADVANCE ? n / 2 - 1 : n / 2, term, n);
      before = term;
      n *= 2;
    }
    double far = terms.term(MAX_INDEX).doubleValue();
    double half = terms.term(MAX_INDEX / 2).doubleValue();
    if (Double.isFinite(far) && far - half <= 1e-6 * (far - term(0).doubleValue())) {
      throw new TimeScaleException(
          "the sequence must be unbounded, but it levels off near " + Numbers.brief(far));
    }
  }

  private static void requireBelow(Real earlier, long m, Real later, long n) {
    if (!earlier.isBelow(later) && later.enclosure().isBounded()) {
      throw new TimeScaleException(
          "the sequence must be strictly increasing and unbounded, but term %s is %s and term %s is %s"
              .formatted(m, earlier, n, later));
    }
  }

  private Real term(long index) {
    Real term = terms.term(index);
    if (!term.enclosure().isDefined()) {
      throw new TimeScaleException("term " + index + " of the sequence has no value");
    }
    return term;
  }

  /** How many terms lie below t, or at or below it. */
  private long count(Real t, boolean inclusive) {
    long low = recent > 0 && isCounted(recent - 1, t, inclusive) ? recent : 0;
    long high = low;
    for (long stride = 1; isCounted(high, t, inclusive); stride *= 2) {
      low = high + 1;
      high += stride;
      if (high > MAX_INDEX) {
        throw TimeScaleException.limit("the sequence needs more than 2^60 terms to reach " + t);
      }
    }
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (isCounted(middle, t, inclusive)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    recent = low;
    return low;
  }

  private boolean isCounted(long index, Real t, boolean inclusive) {
    return inclusive ? !t.isBelow(term(index)) : term(index).isBelow(t);
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    long index = count(t, strict);
    Real term = term(index);
    // A run passes every term, so none out of order goes unseen.
    Real after = term(index + 1);
    if (after.exact().isEmpty() && after.enclosure().isBounded() && term.isAt(after)) {
      throw TimeScaleException.limit("rounding cannot tell the terms apart near " + term);
    }
    requireBelow(term, index, after, index + 1);
    return Optional.of(placed(term));
  }

  @Override
  Optional<Real> previous(Real t, boolean strict) {
    long index = count(t, !strict) - 1;
    return index < 0 ? Optional.empty() : Optional.of(placed(term(index)));
  }

  /** A term that rounding leaves open may be any of several numbers, and is no point to use. */
  private static Real placed(Real term) {
    if (term.enclosure().isBounded() && !Numbers.isThin(term.enclosure())) {
      throw TimeScaleException.limit("rounding leaves the term near " + term + " open");
    }
    return term;
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    Interval gaps = terms.gapsFrom(count(from, false));
    return List.of(gaps.isDefined() ? gaps.narrow(Interval.NON_NEGATIVE) : Interval.NON_NEGATIVE);
  }

  @Override
  boolean hasIntervals() {
    return false;
  }

  @Override
  public Optional<Real> first() {
    return Optional.of(term(0));
  }

  @Override
  double countBetween(Real from, Real to) {
    return (double) Math.max(0, count(to, true) - count(from, false));
  }
}
