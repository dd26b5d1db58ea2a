package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;

/** Finds the terms that a reader sees in one: (β·S − γ)·I has two, but β·(1 − I − R)·I is one. */
final class WrittenTerms {
  private static final int MAX_BRACKETS = 3;

  private final Evaluator withoutInfection;

  WrittenTerms(Set<Integer> infected) {
    withoutInfection =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.State state
                    ? (infected.contains(state.index()) ? Interval.ZERO : Interval.POSITIVE)
                    : Valuation.STATED.of(leaf));
  }

  /** Opens each bracket that is a sum of flows, or a growth rate per head of the state. */
  List<Expr> in(Expr term, Expr.State own) {
    return in(term, own, MAX_BRACKETS);
  }

  private List<Expr> in(Expr term, Expr.State own, int brackets) {
    Optional<Expr> negated = term.operandOf(Builtin.NEGATE);
    if (negated.isPresent()) {
      return in(negated.get(), own, brackets).stream().map(Expr::negated).toList();
    }
    List<Expr> factors =
        bodyOf(term) instanceof Expr.Product product ? product.operands() : List.of(term);
    for (Expr factor : brackets > 0 ? factors : List.<Expr>of()) {
      List<Expr> others = new ArrayList<>(factors);
      others.remove(factor);
      if (bodyOf(factor) instanceof Expr.Sum sum && hasState(sum)) {
        boolean perHead = isGrowthRate(sum, others, own);
        if (perHead || sum.operands().stream().allMatch(this::needsInfection)) {
          return sum.operands().stream()
              .map(part -> product(part, others))
              .flatMap(part -> in(part, own, perHead ? 0 : brackets - 1).stream())
              .toList();
        }
      }
    }
    return List.of(term);
  }

  private static Expr product(Expr part, List<Expr> others) {
    Optional<Expr> negated = part.operandOf(Builtin.NEGATE);
    if (negated.isPresent()) {
      return product(negated.get(), others).negated();
    }
    List<Expr> factors = new ArrayList<>(others);
    factors.addAll(part instanceof Expr.Product ? part.operands() : List.of(part));
    return Expr.product(factors);
  }

  private boolean needsInfection(Expr part) {
    return withoutInfection.enclose(part).isZero();
  }

  /**
   * A bracket that holds a plain loss rate, or only rates, and is no count of those who are left.
   */
  private static boolean isGrowthRate(Expr.Sum bracket, List<Expr> others, Expr.State own) {
    List<Expr> varying = others.stream().filter(WrittenTerms::hasState).toList();
    List<Expr> parts = bracket.operands();
    return (varying.equals(List.of(own)) || varying.equals(List.of(own.at(true))))
        && (parts.stream().anyMatch(part -> isNegated(part) && !hasState(part))
            || (others.size() == 1 && parts.stream().noneMatch(WrittenTerms::isHeadCount)));
  }

  private static boolean isHeadCount(Expr part) {
    return !isNegated(part) && (!hasState(part) || part instanceof Expr.State);
  }

  private static boolean isNegated(Expr part) {
    return part.operandOf(Builtin.NEGATE).isPresent()
        || (part instanceof Expr.Product && isNegated(part.operands().get(0)));
  }

  private static Expr bodyOf(Expr expr) {
    return expr instanceof Expr.Ref ref && hasState(ref) ? bodyOf(ref.definition().body()) : expr;
  }

  private static boolean hasState(Expr expr) {
    return Traits.of(expr).has(Trait.STATE);
  }
}
