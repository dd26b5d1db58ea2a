package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;

/**
 * An integral or exponential from one point on, kept piece by piece, so that a run pays for each
 * piece once. Only the latest pieces are kept.
 */
final class Antiderivative {
  /** A gap, or a span of an interval. {@code before} is the amount from the start to the piece. */
  private record Piece(
      Real from, Real to, Amount before, Amount own, Optional<Quadrature.Span> span) {
    Amount upTo(Real x) {
      if (!from.isBelow(x)) {
        return Amount.NOTHING;
      }
      return span.isPresent() && x.isBelow(to) ? Amount.of(span.get().upTo().apply(x)) : own;
    }
  }

  private static final int FIRST_CAPACITY = 20_000;
  private static final int MAX_CAPACITY = 160_000;

  /** After this many spans for one value, the rest of each interval is taken at once. */
  private static final int MAX_SPANS = 100_000;

  private final Integrand integrand;
  private final Valuation parameters;
  private final TimeScale scale;
  private final Quadrature quadrature;
  private final Real start;
  private final List<Piece> pieces = new ArrayList<>();

  /** The amounts of aligned blocks of pieces, by their first piece and their size. */
  private final Map<List<Integer>, Amount> blocks = new HashMap<>();

  private int capacity = FIRST_CAPACITY;
  private Real front;
  private Amount total = Amount.NOTHING;

  Antiderivative(Integrand integrand, Valuation parameters, TimeScale scale, Real start) {
    this.integrand = integrand;
    this.parameters = parameters;
    this.scale = scale;
    this.start = start;
    front = start;
    quadrature = new Quadrature(integrand, parameters, scale);
  }

  /**
   * One that serves two points which this one does not. It has more room, and starts well below a
   * limit that falls.
   */
  Antiderivative successor(Real low, Real high) {
    Real further = low.isBelow(start) && start.isBelow(high) ? low.minus(high.minus(low)) : low;
    Antiderivative next =
        new Antiderivative(
            integrand, parameters, scale, scale.atOrAfter(further).orElse(low).min(low));
    next.capacity = Math.min(MAX_CAPACITY, 4 * capacity);
    return next;
  }

  Real front() {
    return front;
  }

  /** Whether what lies between two points can be had without going back. */
  boolean serves(Real low, Real high) {
    Real kept = pieces.isEmpty() ? start : pieces.get(0).from;
    return low.isAt(start) ? !high.isBelow(kept) : !low.isBelow(kept) && !front.isBelow(low);
  }

  /** For points of the scale that it {@link #serves}, with low &lt; high. */
  Amount between(Real low, Real high) {
    if (low.isAt(start)) {
      extend(high, true);
      return upTo(high);
    }
    extend(low, false);
    Amount head = upTo(low);
    extend(high, false);
    Amount amount = upTo(high).then(head.inverse());
    boolean sharp = Numbers.isSharp(amount.value(integrand.isExponential()), 12);
    // The difference cancels digits, and inherits what went wrong before the lower limit.
    return sharp || !serves(low, high) ? amount : added(low, high);
  }

  private Amount upTo(Real x) {
    if (!x.isBelow(front)) {
      return total;
    }
    Piece piece = pieces.get(indexOf(x));
    return piece.before.then(piece.upTo(x));
  }

  private Amount added(Real low, Real high) {
    int first = indexOf(low);
    int last = indexOf(high);
    Amount amount = pieces.get(first).upTo(low).inverse();
    for (int index = first, size; index < last; index += size) {
      size = Math.min(Integer.lowestOneBit(index | (1 << 30)), Integer.highestOneBit(last - index));
      amount = amount.then(block(index, size));
    }
    return amount.then(pieces.get(last).upTo(high));
  }

  private Amount block(int first, int size) {
    Amount amount = size == 1 ? pieces.get(first).own : blocks.get(List.of(first, size));
    if (amount == null) {
      amount = block(first, size / 2).then(block(first + size / 2, size / 2));
      blocks.put(List.of(first, size), amount);
    }
    return amount;
  }

  /** The last piece that does not start after x. */
  private int indexOf(Real x) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) / 2;
      if (x.isBelow(pieces.get(middle).from)) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** What is lost from the start stays lost, so there is no need to go on for that. */
  private void extend(Real goal, boolean fromStart) {
    double length = goal.minus(start).doubleValue();
    for (int spans = 0; front.isBelow(goal) && (!fromStart || total.isDefined()); ) {
      Cancellation.check();
      Real edge = scale.denseUntil(front, goal.plus(goal.minus(start)));
      Piece piece;
      if (front.isBelow(edge)) {
        Quadrature.Span span = quadrature.next(front, goal, edge, length, ++spans > MAX_SPANS);
        piece =
            new Piece(
                front,
                span.end(),
                total,
                Amount.of(span.upTo().apply(span.end())),
                Optional.of(span));
      } else {
        piece =
            new Piece(
                front,
                scale.sigma(front),
                total,
                integrand.acrossGap(parameters.at(scale, front)),
                Optional.empty());
      }
      if (pieces.size() == capacity) {
        pieces.subList(0, capacity / 2).clear();
        blocks.clear();
      }
      pieces.add(piece);
      total = total.then(piece.own);
      front = piece.to;
    }
  }

  /** The first point between two others at which the amount is lost, if that is still known. */
  Optional<Real> firstFault(Real low, Real high) {
    return pieces.stream()
        .filter(
            piece -> low.isBelow(piece.to) && piece.from.isBelow(high) && !piece.own.isDefined())
        .map(Piece::from)
        .findFirst();
  }
}
