package org.hilger.verify;

import java.util.function.Consumer;
import org.hilger.diagnostic.Diagnostic;

/**
 * A check that every complete model gets, with no line that asks for it. List it in {@link
 * Verifier}.
 */
@FunctionalInterface
interface ModelCheck {
  void check(Subject subject, Consumer<Diagnostic> report);
}
