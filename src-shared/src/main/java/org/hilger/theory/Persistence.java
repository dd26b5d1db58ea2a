package org.hilger.theory;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hilger.expr.Line;
import org.hilger.math.Comparison;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;

/**
 * Shows that an infection cannot die out: while it is small, the other states settle where it
 * grows. That gives a positive eventual lower bound for each state, though not its value.
 */
record Persistence(Setting setting, List<Row> rows, Estimate estimate, IntPredicate staysPositive) {
  /** How small "small" is, beside the least of the other states' bounds. */
  private static final double SMALL = 1e-14;

  List<Line> prove() {
    List<Integer> infected = List.copyOf(setting.theory().infected());
    if (infected.isEmpty()) {
      throw new Obstruction(
          "an 'infected' line would let Hilger try to show that the infection persists");
    }
    Box box = estimate.box();
    requireSlowDecay(box);
    LinearSystem always = new LinearSystem(rows, box, false, row -> row.byInfected(box, false));
    if (always.comparison().restrictedTo(infected).graph().components().size() > 1) {
      throw new Obstruction("not every infected state is shown to feed every other");
    }
    Box small = boxWhileSmall(infected);
    LinearSystem invading =
        new LinearSystem(rows, small, false, row -> row.byInfected(small, false));
    Comparison system = invading.comparison().restrictedTo(infected);
    double gain = system.loopGain();
    String words =
        "while the infection is small, the loop gain of "
            + invading.names(infected)
            + " is at least "
            + Numbers.readable(gain < 1e-20 ? 0 : gain, Numbers.digitsToTellApart(gain, 1));
    if (!system.grows()) {
      throw new Obstruction(
          words
              + ", and must be above 1"
              + (gain < 1e-20 ? "; only terms with an infected state as a factor count" : ""));
    }
    requireAllFed(infected, box);
    List<Line> lines = new ArrayList<>(invading.lines(infected));
    lines.add(
        new Line.Remark(
            "So " + words + " > 1. It grows back, and keeps every state above some m > 0."));
    return lines;
  }

  /** No state can lose more than a fixed share of itself in a fixed time. */
  private void requireSlowDecay(Box box) {
    Encloser encloser = setting.lateTimes();
    if (!encloser.graininess().isBounded()) {
      throw new Obstruction("the graininess has no bound");
    }
    for (Row row : rows) {
      Interval share =
          encloser.graininess().times(encloser.prepare(row.balance().explicitLoss()).over(box));
      if (!row.loss(box).isBounded()
          || !box.side(row.index()).isBounded()
          || !staysPositive.test(row.index())
          || share.hi() >= 1) {
        throw new Obstruction(row.name() + " may lose nearly all of itself at once");
      }
    }
  }

  private Box boxWhileSmall(List<Integer> infected) {
    double scale =
        rows.stream()
            .mapToDouble(row -> estimate.upper(row.index()).value())
            .filter(most -> most > 0)
            .min()
            .orElse(1);
    Estimate supposed = estimate.copy();
    infected.forEach(state -> supposed.hold(state, SMALL * scale));
    try {
      // The logistic rule takes the longer the smaller a state starts, so it needs a lower bound
      // here.
      new Refinement(
              setting.theory().form(),
              rows,
              List.of(),
              setting.theory().totals(),
              setting.lateTimes(),
              state -> estimate.lower(state).value() > 0)
          .narrow(supposed);
      return supposed.box();
    } catch (Obstruction e) {
      throw new Obstruction("the bounds leave no room for a small infection");
    }
  }

  /** Each other state needs a lower bound, or a production that is a product of lasting states. */
  private void requireAllFed(List<Integer> infected, Box box) {
    Set<Integer> lasting = new HashSet<>(infected);
    rows.stream()
        .filter(row -> estimate.lower(row.index()).value() > 0)
        .forEach(row -> lasting.add(row.index()));
    for (int before = 0; before < lasting.size(); ) {
      before = lasting.size();
      for (Row row : rows) {
        if (Stream.of(row.byInfected(box, false), row.byOthers(box, false))
            .anyMatch(p -> p.gains().keySet().stream().anyMatch(lasting::contains))) {
          lasting.add(row.index());
        }
      }
    }
    for (Row row : rows) {
      if (!lasting.contains(row.index())) {
        throw new Obstruction(
            "the infection persists, but nothing lasting is shown to feed " + row.name());
      }
    }
  }
}
