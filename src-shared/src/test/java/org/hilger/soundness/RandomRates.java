package org.hilger.soundness;

import static org.hilger.soundness.Term.ONE;
import static org.hilger.soundness.Term.TIME;
import static org.hilger.soundness.Term.ZERO;
import static org.hilger.soundness.Term.number;

import java.util.List;
import java.util.stream.Stream;

/** Coefficients ≥ 0: constants, ranges, and functions of time that touch 0 or have a kink. */
final class RandomRates {
  /** Exactly 0 at the even times, as it is in the language. */
  private static final Term WAVE =
      Term.atom("sin(pi*t/2)", 0, p -> p.t() % 2 == 0 ? 0 : Math.sin(Math.PI * (p.t() % 4) / 2));

  private static final Term PHASE = Term.atom("mod(t, 2)", 0, p -> p.t() % 2);

  private final Dice dice;
  private final Equations equations;
  private final boolean autonomous;

  RandomRates(Dice dice, Equations equations, boolean autonomous) {
    this.dice = dice;
    this.equations = equations;
    this.autonomous = autonomous;
  }

  Term between(double low, double high) {
    double value = dice.number(low, high);
    if (dice.oneIn(12) && equations.ranged().size() < 2) {
      return equations.parameter(dice.oneIn(4) ? 0 : value / 2, value);
    }
    return !autonomous && dice.oneIn(3)
        ? equations.let(number(value).times(dice.oneIn(3) ? tabled() : forcing()))
        : equations.parameter(value);
  }

  private Term forcing() {
    return dice.pick(
        List.of(
            ONE.plus(number(0.8).times(WAVE)),
            ONE.plus(WAVE),
            ZERO.max(WAVE),
            WAVE.abs(),
            WAVE.power(2).ifAbove(ZERO, ONE, ZERO),
            WAVE.ifNonzero(ONE, number(0.25)),
            PHASE.ifBelow(ONE, ONE, number(0.5)),
            TIME.ifBelow(number(20), number(2), ONE),
            TIME.ifAtLeast(number(2), ONE, ZERO),
            ONE.min(TIME),
            ONE.plus(TIME.decay())));
  }

  private Term tabled() {
    boolean signed = dice.oneIn(2);
    List<Double> cells = signed ? List.of(-1.0, 1.0) : List.of(0.0, 0.5, 1.0, 1.0, 2.0);
    Term table =
        equations.table(
            Stream.generate(() -> dice.pick(cells)).limit(2 + dice.below(3)).toList(),
            !dice.oneIn(3));
    return signed
        ? dice.pick(List.of(table.abs(), ZERO.max(table), table.ifNonzero(ONE, number(4))))
        : table;
  }
}
