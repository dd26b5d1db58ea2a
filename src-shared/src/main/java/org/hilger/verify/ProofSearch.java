package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.expr.Decision;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Prover;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.model.Model;

/** Tests a condition for all times and all parameter ranges, without a simulation. */
final class ProofSearch {
  /** With the states left free, bisecting the rest seldom helps. */
  private static final int REGIONS_WITH_FREE_STATES = 8;

  private ProofSearch() {}

  static Evidence test(Expr condition, Model model) {
    Traits traits = Traits.of(condition);
    Space space = Space.of(condition, model.clock().orElse(null));
    Decision decision =
        traits.has(Trait.STATE)
            ? Prover.decide(condition, space, REGIONS_WITH_FREE_STATES)
            : Prover.decide(condition, space);
    return switch (decision.truth()) {
      case TRUE -> Evidence.of(Verdict.PROVED, scopeOf(condition, traits, model));
      case FALSE -> new Evidence(Verdict.REFUTED, "", decision.witness(), false);
      case UNDEFINED ->
          new Evidence(Verdict.UNKNOWN, "it may have no value", decision.witness(), false);
      case UNDECIDED ->
          new Evidence(
              Verdict.UNKNOWN,
              traits.isFixed()
                  ? "its sides cannot be told apart within rounding"
                  : "bisecting into " + decision.regions() + " regions left it open",
              decision.witness(),
              false);
    };
  }

  private static String scopeOf(Expr condition, Traits traits, Model model) {
    List<String> scope = new ArrayList<>();
    if (traits.has(Trait.TIME)) {
      scope.add("at every time");
    }
    if (traits.has(Trait.STATE)) {
      scope.add("for any states");
    }
    Stream<Definition> inScale =
        traits.has(Trait.TIME)
            ? model.clock().stream().flatMap(clock -> clock.parameters().stream())
            : Stream.of();
    List<String> ranged =
        Stream.concat(Variables.of(condition).ranged().stream(), inScale)
            .map(Definition::name)
            .distinct()
            .toList();
    if (!ranged.isEmpty()) {
      scope.add("for the whole range of " + String.join(", ", ranged));
    }
    return String.join(", ", scope);
  }
}
