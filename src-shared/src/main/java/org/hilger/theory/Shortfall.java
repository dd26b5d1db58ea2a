package org.hilger.theory;

import java.util.List;
import org.hilger.expr.Printer;
import org.hilger.math.Numbers;

/** Says in words what keeps a state's eventual bounds from being better. */
public final class Shortfall {
  private final List<Row> rows;
  private final Estimate estimate;

  Shortfall(List<Row> rows, Estimate estimate) {
    this.rows = rows;
    this.estimate = estimate;
  }

  public String whyNoLower(int state) {
    Row row = rows.get(state);
    WrittenParts written = new WrittenParts(row.balance());
    Box box = estimate.box();
    if (estimate.upper(state).value() == 0) {
      return row.name() + " tends to 0";
    }
    if (row.production(box).lo() <= 0) {
      return row.balance().production().isZero()
          ? "nothing produces " + row.name()
          : "the " + Printer.print(written.production()) + " of " + row.name() + " can fall to 0";
    }
    return row.balance().loss().isZero()
        ? row.name() + " has no loss"
        : "the " + Printer.print(written.loss()) + " of " + row.name() + " has no upper bound";
  }

  public String whyNoUpper(int state) {
    Row row = rows.get(state);
    WrittenParts written = new WrittenParts(row.balance());
    Box box = estimate.box();
    if (row.loss(box).lo() <= 0) {
      return row.balance().loss().isZero()
          ? row.name() + " has no loss"
          : "the " + Printer.print(written.loss()) + " of " + row.name() + " can fall to 0";
    }
    LinearSystem system = LinearRule.byInfected(rows, box);
    List<Integer> block = blockOf(state, system);
    double gain =
        block.stream().allMatch(system::isUsable)
            ? system.comparison().restrictedTo(block).loopGain()
            : 0;
    return gain >= 1
        ? "no upper bound was found for "
            + system.names(block)
            + ": their loop gain is "
            + Numbers.brief(gain)
            + ", and a linear bound needs it below 1"
        : "the "
            + Printer.print(written.production())
            + " of "
            + row.name()
            + " has no upper bound";
  }

  /** Why some states are not shown to tend to 0. */
  public String whyNotVanishing(int state) {
    Box box = estimate.box();
    LinearSystem system = new LinearSystem(rows, box, true, row -> row.byInfected(box, true));
    List<Integer> block = blockOf(state, system);
    for (int member : block) {
      if (!system.isUsable(member)) {
        return rows.get(member).loss(box).lo() <= 0
            ? whyNoUpper(member)
            : "the production of "
                + rows.get(member).name()
                + " is not bounded by one multiple of the infected states for all initial states";
      }
    }
    double gain = system.comparison().restrictedTo(block).loopGain();
    return gain >= 1 - 1e-9
        ? "the loop gain of "
            + system.names(block)
            + " on the eventual box is "
            + Numbers.readable(gain, Numbers.digitsToTellApart(gain, 1))
            + ", and must be below 1"
        : "the "
            + Printer.print(new WrittenParts(rows.get(state).balance()).production())
            + " of "
            + rows.get(state).name()
            + " is not shown to die away";
  }

  private static List<Integer> blockOf(int state, LinearSystem system) {
    return system.comparison().graph().components().stream()
        .filter(part -> part.contains(state))
        .findFirst()
        .orElseThrow();
  }
}
