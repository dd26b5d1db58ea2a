package org.hilger.cli;

import java.util.List;
import org.hilger.diagnostic.Diagnostic;

/** Ends a command before it has done anything, with findings for standard error. */
final class Refusal extends RuntimeException {
  private final int status;
  private final transient List<Diagnostic> diagnostics;

  Refusal(int status, List<Diagnostic> diagnostics) {
    super(null, null, false, false);
    this.status = status;
    this.diagnostics = diagnostics;
  }

  int status() {
    return status;
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
