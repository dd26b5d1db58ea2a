package org.hilger.soundness;

import static org.hilger.soundness.Term.ONE;
import static org.hilger.soundness.Term.ZERO;
import static org.hilger.soundness.Term.number;
import static org.hilger.soundness.Term.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A system on R that tends to start just where a term has a root, a kink or a jump. */
final class RandomUniqueness {
  static final String LINE = "verify uniqueness";
  static final int END = 2;

  final Equations equations;
  final Optional<Confinement> assumption;

  private final Dice dice;

  RandomUniqueness(long seed) {
    dice = new Dice(seed);
    double[] start = new double[1 + dice.below(2)];
    Arrays.setAll(start, i -> dice.pick(List.of(0.0, 0.0, 0.0, 1.0, 1.0, 0.5, -1.0)));
    equations = new Equations(Scale.REALS, start);
    RandomRates rates = new RandomRates(dice, equations, !dice.oneIn(3));
    for (int i = 0; i < start.length; i++) {
      for (int terms = 1 + dice.below(2); terms > 0; terms--) {
        Term term = rates.between(0.25, 1).times(shape(dice.oneIn(3) ? anyState() : state(i)));
        if (dice.oneIn(2)) {
          equations.gain(i, term);
        } else {
          equations.lose(i, term);
        }
      }
    }
    assumption =
        dice.oneIn(3)
            ? Optional.of(
                Confinement.assumed(anyState(), dice.pick(List.of(ZERO, number(0.1))), number(9)))
            : Optional.empty();
    assumption.ifPresent(assumed -> equations.request(assumed.line()));
    equations.request("simulate to 1");
    equations.request(LINE + " to " + END);
  }

  private Term shape(Term x) {
    Term offset = dice.pick(List.of(x, x, x.negated(), x.minus(ONE), ONE.minus(x)));
    return dice.pick(
        List.of(
            ONE,
            x,
            x.power(2),
            x.times(anyState()),
            x.decay(),
            x.call("sin", Math::sin),
            x.min(ONE),
            x.max(anyState()),
            offset.abs(),
            ZERO.max(offset),
            ZERO.max(offset).call("sqrt", Math::sqrt),
            ZERO.max(offset).call("sqrt", Math::sqrt),
            offset.abs().call("sqrt", Math::sqrt),
            offset.ifAbove(ZERO, dice.oneIn(2) ? ONE : offset, ZERO)));
  }

  private Term anyState() {
    return state(dice.below(equations.size));
  }
}
