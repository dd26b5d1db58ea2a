package org.hilger.verify;

import java.util.function.Consumer;
import org.hilger.diagnostic.Diagnostic;

/** Reports a run that cannot reach its end. */
final class RunCheck implements ModelCheck {
  @Override
  public boolean isAboutTheRun() {
    return true;
  }

  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    if (subject.canRun()) {
      subject.trajectory().outcome().failure().ifPresent(report);
    }
  }
}
