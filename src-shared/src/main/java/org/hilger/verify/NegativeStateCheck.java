package org.hilger.verify;

import java.util.List;
import java.util.function.Consumer;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.solve.Trajectory;

/** Warns of a run that goes below zero although its equations are those of compartments. */
final class NegativeStateCheck implements ModelCheck {
  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    if (!subject.canRun()) {
      return;
    }
    Trajectory run = subject.trajectory();
    List<Compartment> states = subject.model().states();
    for (int row = 0; row < run.size(); row++) {
      for (Compartment state : states) {
        double value = run.value(row, state.index());
        // A state that starts below zero is meant to be a signed quantity.
        if (value < 0 && (row == 0 || run.enclosure(row, state.index()).hi() < 0)) {
          if (row > 0 && subject.normalForm().obstacle().isEmpty()) {
            String message =
                state.name()
                    + " turns negative: "
                    + state.name()
                    + " = "
                    + Numbers.brief(value)
                    + " at t = "
                    + Numbers.readable(run.time(row), 7);
            report.accept(Diagnostic.warning(Code.NEGATIVE_STATE, state.span(), message));
          }
          return;
        }
      }
    }
  }
}
