package org.hilger.diagnostic;

/** Stops one piece of work, such as a statement or a run, with a finding for the user. */
public final class DiagnosticException extends RuntimeException {
  private final transient Diagnostic diagnostic;

  public DiagnosticException(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public DiagnosticException(Code code, Span span, String message) {
    this(Diagnostic.error(code, span, message));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
