package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Rational;

/** Applies every rule that fits, round after round, until the bounds stop improving. */
final class Refinement {
  private static final int MAX_ROUNDS = 80;
  private static final int MIN_ROUNDS = 6;
  private static final long WORK = 400_000;

  private final List<BoundRule> rules = new ArrayList<>();
  private final int rounds;

  /** {@code variants} are the same equations with assumed lets as factors; it may be empty. */
  Refinement(
      NormalForm form,
      List<Row> rows,
      List<Row> variants,
      List<Total> totals,
      Encloser encloser,
      IntPredicate staysPositive) {
    rules.add(new ScalarRule(rows));
    rows.forEach(
        row ->
            LogisticRule.of(row, form, encloser, staysPositive.test(row.index()))
                .ifPresent(rules::add));
    rows.forEach(row -> RatioRule.of(row, form, encloser).ifPresent(rules::add));
    for (Total total : totals) {
      rules.add(new TotalRule(total, encloser));
      if (total.members().stream().allMatch(member -> member.weight().equals(Rational.ONE))) {
        rules.add(new ReturnRule(total, rows, encloser));
      }
    }
    rules.add(new LinearRule(rows));
    if (!variants.isEmpty()) {
      rules.add(new ScalarRule(variants));
      rules.add(new LinearRule(variants));
    }
    long cost =
        rows.stream().mapToLong(Row::cost).sum() + (long) rows.size() * rows.size() / 10 + 1;
    rounds = (int) Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, WORK / cost));
  }

  void narrow(Estimate estimate) {
    for (int round = 0; round < rounds; round++) {
      Cancellation.check();
      Box box = estimate.box();
      rules.forEach(rule -> rule.apply(box, estimate));
      if (!estimate.takeProgress()) {
        return;
      }
    }
  }
}
