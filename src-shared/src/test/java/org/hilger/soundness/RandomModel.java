package org.hilger.soundness;

import static org.hilger.soundness.Term.ONE;
import static org.hilger.soundness.Term.ZERO;
import static org.hilger.soundness.Term.number;
import static org.hilger.soundness.Term.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random compartmental model, with the lines to judge. The same seed gives the same model. */
final class RandomModel {
  static final int SIMULATED = 12;
  static final String SUBCRITICAL = "check reproduction_number() < 1";

  /** A term that adds to a state. */
  record Gain(int state, Term term, boolean isInfection) {}

  final Equations equations;
  final List<Integer> infected;
  final List<Gain> gains = new ArrayList<>();
  final Confinement check;
  final Optional<Confinement> assumption;
  final LimitCheck limit;

  /** Whether it is an epidemic without births and deaths. */
  final boolean closed;

  /** Whether an infected state has a gain that no other state loses. */
  boolean infectedBreed;

  /** The states of the living come first. One more may count the dead. */
  final int living;

  private final Dice dice;
  private final RandomRates rates;
  private final int explicitInTen;
  private final Term total;
  private final List<Term> assumable = new ArrayList<>();

  RandomModel(long seed) {
    dice = new Dice(seed);
    living = 1 + dice.below(4);
    explicitInTen = dice.pick(List.of(0, 0, 3, 10));
    infected = living > 2 && dice.oneIn(2) ? List.of(1, 2) : List.of(Math.min(1, living - 1));
    boolean epidemic = living > 1 && !dice.oneIn(4);
    closed = epidemic && dice.oneIn(5);
    boolean countsTheDead = closed && living > 2 && infected.size() == 1 && !dice.oneIn(3);
    Scale scale = dice.pick(dice.oneIn(3) ? List.of(Scale.REALS, Scale.INTEGERS) : Scale.ALL);
    equations =
        new Equations(
            scale,
            IntStream.range(0, living + (countsTheDead ? 1 : 0))
                .mapToDouble(this::start)
                .toArray());
    rates = new RandomRates(dice, equations, dice.oneIn(2));
    total =
        equations.let(
            IntStream.range(0, living).mapToObj(Term::state).reduce(Term::plus).orElseThrow());
    if (countsTheDead) {
      flow(1, living, rates.between(0.05, 0.5));
    }
    if (epidemic) {
      epidemic();
    } else {
      species();
    }
    for (int extra = dice.pick(List.of(0, 0, 1, 1, 2)); extra > 0; extra--) {
      oddity();
    }
    check = check();
    assumption = dice.oneIn(2) ? Optional.of(assumption()) : Optional.empty();
    limit = limit();
    request();
  }

  private double start(int state) {
    // Whether R₀ counts those who start out removed as susceptible is only a convention.
    boolean removed = closed && state == living - 1 && !infected.contains(state);
    return removed || dice.oneIn(state == 0 ? 12 : 4) ? 0 : dice.number(0.1, 5);
  }

  private void epidemic() {
    if (!closed) {
      Term deaths = rates.between(0.05, 0.4);
      gain(0, rates.between(0.2, 2));
      for (int i = 0; i < living; i++) {
        equations.lose(i, (dice.oneIn(2) ? deaths : rates.between(0.05, 0.6)).times(lost(i)));
      }
    }
    Term force = transmission().times(incidence(state(dice.pick(infected))));
    if (dice.oneIn(2)) {
      force = equations.let(force);
      assumable.add(force);
    }
    Term leaving = lost(0);
    equations.lose(0, force.times(leaving));
    gain(new Gain(1, force.times(dice.oneIn(3) ? state(0) : leaving), true));
    for (int i = 1; i < living - 1; i++) {
      progression(i);
    }
    for (int more = dice.below(3); more > 0; more--) {
      flow(dice.below(living), dice.below(living), rates.between(0.02, 0.6));
    }
  }

  /** It may fall as another state rises, so that its terms have both signs. */
  private Term transmission() {
    Term beta = rates.between(0.05, 2);
    return dice.oneIn(4) ? beta.minus(beta.times(number(0.5)).times(share(uninfected()))) : beta;
  }

  private Term incidence(Term x) {
    return dice.pick(
        List.of(
            x,
            x,
            x.over(total),
            x.over(total),
            share(x),
            x.min(ONE),
            x.min(number(2).times(x)),
            ZERO.max(x),
            x.ifAbove(ZERO, x, ZERO),
            x.saturation(),
            x.times(x.decay())));
  }

  /** Some of those who move on may be held back, by a share that another state sets. */
  private void progression(int from) {
    Term rate = rates.between(0.05, 1);
    if (dice.oneIn(4)) {
      equations.lose(from, rate.times(lost(from)));
      gain(from + 1, ONE.minus(share(uninfected())).times(rate).times(state(from)));
    } else {
      flow(from, from + 1, rate);
    }
  }

  private void species() {
    for (int i = 0; i < living; i++) {
      if (dice.oneIn(2)) {
        gain(i, rates.between(0.1, 2).times(state(i)));
        equations.lose(i, rates.between(0.2, 2).times(state(i)).times(lost(i)));
      } else {
        gain(i, rates.between(0.1, 2));
      }
      equations.lose(i, rates.between(0.05, 1.2).times(lost(i)));
      int other = dice.below(living);
      if (other != i && dice.oneIn(2)) {
        Term eating = rates.between(0.02, 0.6).times(state(other));
        equations.lose(i, eating.times(lost(i)));
        if (dice.oneIn(2)) {
          gain(other, dice.constant(0.2, 2).times(eating).times(state(i)));
        }
      }
    }
  }

  private void oddity() {
    int target = dice.below(living);
    Term factor = rates.between(0.05, 1.5);
    Term x = state(target);
    switch (dice.below(6)) {
      case 0 -> equations.lose(target, factor.times(response()).times(lost(target)));
      case 1 ->
          equations.lose(
              target,
              factor.times(
                  dice.pick(
                      List.of(
                          ONE,
                          x.ifAbove(ZERO, ONE, ZERO),
                          x.min(dice.constant(0.1, 2)),
                          x.over(x.plus(anyState())),
                          x.saturation()))));
      default -> {
        gain(target, factor.times(response()));
        infectedBreed |= infected.contains(target);
      }
    }
  }

  /** A function of the states that is ≥ 0 where they are. */
  private Term response() {
    Term x = anyState();
    Term level = dice.constant(0.5, 2);
    return dice.pick(
        List.of(
            x,
            share(x.power(2)),
            x.over(total),
            number(0.1).times(x.power(2)),
            x.decay(),
            x.saturation(),
            level.min(x),
            x.min(anyState()),
            x.max(anyState()),
            ZERO.max(x.minus(level)),
            ZERO.max(level.minus(x)),
            x.minus(level).abs(),
            x.ifAbove(ZERO, ONE, ZERO),
            x.ifAtLeast(level, ONE, ZERO),
            x.ifBelow(level, x, level)));
  }

  /** It leaves and arrives with the same shift, or as in the papers' scheme. */
  private void flow(int from, int to, Term rate) {
    if (from != to) {
      Term leaving = lost(from);
      equations.lose(from, rate.times(leaving));
      gain(to, rate.times(dice.oneIn(3) ? state(from) : leaving));
    }
  }

  private void gain(int state, Term term) {
    gain(new Gain(state, term, false));
  }

  private void gain(Gain gain) {
    gains.add(gain);
    equations.gain(gain.state(), gain.term());
  }

  private Term lost(int state) {
    return dice.below(10) < explicitInTen ? state(state) : Term.shifted(state);
  }

  private Term anyState() {
    return state(dice.below(living));
  }

  private Term uninfected() {
    return state(infected.contains(living - 1) || dice.oneIn(2) ? 0 : living - 1);
  }

  private static Term share(Term x) {
    return x.over(ONE.plus(x));
  }

  private Confinement check() {
    int i = dice.below(living);
    Term initial = number(equations.start()[i]);
    return dice.pick(
        List.of(
            Confinement.positive(state(i)),
            Confinement.positive(state(i)),
            Confinement.atLeast(state(i), ZERO),
            Confinement.atLeast(state(i), dice.oneIn(2) ? initial : dice.constant(0.01, 1)),
            Confinement.atMost(state(i), initial),
            Confinement.atMost(dice.oneIn(2) ? total : state(i), dice.constant(1, 20))));
  }

  private Confinement assumption() {
    if (!assumable.isEmpty() && dice.oneIn(2)) {
      return Confinement.assumed(dice.pick(assumable), dice.constant(0.005, 0.05), number(100));
    }
    Term subject = dice.oneIn(4) ? total : anyState();
    Term high = dice.constant(2, 20);
    return Confinement.assumed(
        subject,
        dice.oneIn(2) ? ZERO : dice.constant(0.01, 0.25),
        dice.oneIn(3) ? subject.ifBelow(dice.constant(0.25, 2), high, number(50)) : high);
  }

  private LimitCheck limit() {
    boolean upper = dice.oneIn(2);
    Term level = upper || dice.oneIn(2) ? dice.constant(0.1, 10) : ZERO;
    boolean scaled = upper && !equations.ranged().isEmpty();
    return new LimitCheck(
        dice.below(living), upper, scaled ? level.times(dice.pick(equations.ranged())) : level);
  }

  private void request() {
    equations.request(
        infected.stream().map(i -> "x" + i).collect(Collectors.joining(", ", "infected ", "")));
    equations.request("simulate to " + SIMULATED);
    assumption.ifPresent(assumed -> equations.request(assumed.line()));
    List.of(check.line(), limit.line(), SUBCRITICAL).forEach(equations::request);
    List.of("positivity", "permanence", "extinction", "stability")
        .forEach(property -> equations.request("verify " + property));
  }
}
