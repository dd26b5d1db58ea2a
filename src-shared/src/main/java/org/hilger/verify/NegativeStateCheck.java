package org.hilger.verify;

import java.util.Optional;
import java.util.function.Consumer;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.solve.Trajectory;

/** Warns of a run that goes below zero although its equations are those of compartments. */
final class NegativeStateCheck implements ModelCheck {
  @Override
  public boolean isAboutTheRun() {
    return true;
  }

  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    if (!subject.canRun()) {
      return;
    }
    // A state that starts below zero is meant to be a signed quantity.
    firstNegative(subject.trajectory())
        .filter(negative -> negative.row > 0 && subject.normalForm().obstacle().isEmpty())
        .ifPresent(
            negative ->
                report.accept(
                    Diagnostic.warning(
                        Code.NEGATIVE_STATE,
                        negative.state.span(),
                        negative.state.name() + " turns negative: " + negative.describe())));
  }

  record Negative(Compartment state, int row, double value, double time) {
    String describe() {
      return state.name() + " = " + Numbers.brief(value) + " at t = " + Numbers.readable(time, 7);
    }
  }

  /** The first value that is below zero by more than the solver's error. */
  static Optional<Negative> firstNegative(Trajectory run) {
    for (int row = 0; row < run.size(); row++) {
      for (Compartment state : run.simulation().model().states()) {
        double value = run.value(row, state.index());
        if (value < 0 && (row == 0 || run.enclosure(row, state.index()).hi() < 0)) {
          return Optional.of(new Negative(state, row, value, run.time(row)));
        }
      }
    }
    return Optional.empty();
  }
}
