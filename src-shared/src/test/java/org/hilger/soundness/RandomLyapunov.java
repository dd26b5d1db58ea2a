package org.hilger.soundness;

import static org.hilger.soundness.Term.ONE;
import static org.hilger.soundness.Term.ZERO;
import static org.hilger.soundness.Term.number;
import static org.hilger.soundness.Term.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A system that rests at the origin, and a candidate V. Zeros and kinks lie in or on its box. */
final class RandomLyapunov {
  static final String LINE = "verify lyapunov";

  final Equations equations;
  final Term candidate;
  final double radius;

  private final Dice dice;

  RandomLyapunov(long seed) {
    dice = new Dice(seed);
    double[] start = new double[dice.oneIn(3) ? 2 : 1];
    Arrays.fill(start, 0.1);
    // The last scale's gaps have no bound, so no run meets them all.
    Scale scale =
        dice.oneIn(2) ? Scale.REALS : dice.pick(Scale.ALL.subList(1, Scale.ALL.size() - 1));
    equations = new Equations(scale, start);
    RandomRates rates = new RandomRates(dice, equations, true);
    for (int i = 0; i < start.length; i++) {
      equations.lose(i, rates.between(0.1, 2).times(pull(i)));
      if (dice.oneIn(2)) {
        Term push = rates.between(0.1, 1).times(push(state(dice.below(start.length)), state(i)));
        equations.gain(i, dice.oneIn(2) ? push : push.negated());
      }
    }
    Term wells =
        IntStream.range(0, start.length)
            .mapToObj(i -> well(state(i)))
            .reduce(Term::plus)
            .orElseThrow();
    candidate =
        start.length == 2 && dice.oneIn(4)
            ? wells.plus(dice.constant(0.5, 2).times(state(0)).times(state(1)))
            : wells;
    radius = dice.pick(List.of(0.5, 1.0, 1.0, 2.0, 4.0, 7.0));
    equations.request("simulate to 4");
    equations.request(LINE + " " + candidate.text() + " within " + number(radius).text());
  }

  /** It has the sign of its state near the origin, or is 0 there. */
  private Term pull(int i) {
    Term x = state(i);
    return dice.pick(
        List.of(
            x,
            x,
            Term.shifted(i),
            Term.shifted(i),
            x.power(3),
            x.call("sin", Math::sin),
            x.call("sin", Math::sin),
            x.call("tanh", Math::tanh),
            x.times(x.call("cos", Math::cos).power(2)),
            x.times(ONE.minus(x).power(2)),
            x.saturation(),
            x.times(x.abs()),
            x.min(ONE),
            x.max(number(2).times(x)),
            x.ifAbove(ZERO, x, dice.oneIn(2) ? ZERO : number(0.5).times(x)),
            x.ifBelow(ONE, x, ZERO)));
  }

  private Term push(Term y, Term x) {
    return dice.pick(
        List.of(y, y.power(2), x.times(y), y.power(3), y.abs(), ZERO.max(y.minus(ONE)), x.min(y)));
  }

  private Term well(Term x) {
    Term square = x.power(2);
    return dice.pick(
        List.of(
            square,
            square,
            square,
            dice.constant(0.25, 4).times(square),
            x.power(4),
            square.plus(x.power(3)),
            square.over(ONE.plus(square)),
            square.over(number(4)).saturation(),
            Term.atom(
                "(1 - cos(" + x.text() + "))",
                x.states(),
                p -> 2 * Math.pow(Math.sin(x.at(p) / 2), 2)),
            x.call("sin", Math::sin).power(2),
            x.abs(),
            square.min(ONE)));
  }
}
