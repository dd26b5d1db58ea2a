package org.hilger.verify;

import java.util.function.Consumer;
import org.hilger.diagnostic.Diagnostic;

/**
 * A check that no line asks for. List it in {@link Verifier}. It sees every model that has a valid
 * time scale and is no template, even one with errors: first at its declared values, then once for
 * each further 'simulate' line. Repeated findings are dropped.
 */
interface ModelCheck {
  void check(Subject subject, Consumer<Diagnostic> report);

  /** Whether its findings are about one simulation, and so only for a run that the text has. */
  default boolean isAboutTheRun() {
    return false;
  }
}
