package org.hilger.theory;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hilger.expr.Atom;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;

/**
 * A sum Σ d·u that divides, where each u is a product of states and each d is ≥ 0 and holds none.
 */
final class Divisor {
  private record Part(Monomial states, Interval weight) {}

  private final Polynomial sum;
  private final Map<Monomial, Part> parts = new LinkedHashMap<>();

  private Divisor(Polynomial sum) {
    this.sum = sum;
  }

  static Optional<Divisor> of(Atom atom, Encloser encloser) {
    Polynomial sum =
        atom.expr() instanceof Expr.State ? Polynomial.of(Monomial.of(atom, 1)) : atom.sum();
    if (sum == null) {
      return Optional.empty();
    }
    Divisor divisor = new Divisor(sum);
    for (Map.Entry<Monomial, Polynomial> term : sum.collect(Signs::isOfState).entrySet()) {
      Interval weight =
          term.getValue().has(Trait.STATE) ? Interval.REALS : encloser.coefficient(term.getValue());
      if (!weight.isNonNegative()) {
        return Optional.empty();
      }
      divisor.parts.put(term.getKey(), new Part(term.getKey(), weight));
    }
    return Optional.of(divisor);
  }

  /** The u that divide a product of states and have a weight above 0. The constant one counts. */
  List<Monomial> partsDividing(Monomial states) {
    return parts.values().stream()
        .filter(part -> part.weight.lo() > 0 && part.states.divides(states))
        .map(Part::states)
        .toList();
  }

  boolean holds(Monomial states) {
    return parts.containsKey(states) && weightOf(states).lo() > 0;
  }

  Interval weightOf(Monomial states) {
    return Objects.requireNonNull(parts.get(states)).weight;
  }

  int size() {
    return parts.size();
  }

  Interval reciprocal(Box box) {
    return box.remember(
        this,
        () ->
            over(parts.keySet(), box)
                .narrow(box.ofSum(sum))
                .reciprocal()
                .whereDefined()
                .narrow(Interval.NON_NEGATIVE));
  }

  /** Encloses u/Σ d·u for one of the u. */
  Interval share(Monomial states, Box box) {
    Part part = Objects.requireNonNull(parts.get(states));
    return box.remember(
        part,
        () ->
            fraction(Set.of(states), box)
                .dividedBy(part.weight)
                .whereDefined()
                .narrow(Interval.NON_NEGATIVE));
  }

  /**
   * The fraction of the sum that some parts make up, as 1/(1 + rest/some), which is never above 1.
   */
  Interval fraction(Set<Monomial> some, Box box) {
    Interval own = over(some, box);
    Interval rest =
        over(parts.keySet().stream().filter(states -> !some.contains(states)).toList(), box);
    Interval odds = rest.dividedBy(own).whereDefined().narrow(Interval.NON_NEGATIVE);
    return Interval.ONE.plus(odds).reciprocal().withLimits().narrow(own.times(reciprocal(box)));
  }

  private Interval over(Collection<Monomial> some, Box box) {
    Interval total = Interval.ZERO;
    for (Monomial states : some) {
      total = total.plus(weightOf(states).times(box.of(states)));
    }
    return total;
  }
}
