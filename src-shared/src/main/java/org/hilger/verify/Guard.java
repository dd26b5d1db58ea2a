package org.hilger.verify;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.model.Model;
import org.hilger.timescale.TimeScaleException;

/** Turns whatever goes wrong in a piece of work into a finding at its place. */
public final class Guard {
  private Guard() {}

  /** The work's result, or nothing after a report. Cancellation passes through. */
  public static <T> Optional<T> attempt(Span span, Consumer<Diagnostic> report, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      report.accept(findingFor(e, span));
      return Optional.empty();
    }
  }

  public static Diagnostic findingFor(Throwable problem, Span span) {
    if (problem instanceof DiagnosticException known) {
      return known.diagnostic();
    }
    if (problem instanceof TimeScaleException scale) {
      return Model.finding(scale, span);
    }
    if (problem instanceof VirtualMachineError) {
      return Diagnostic.error(
          Code.LIMIT_EXCEEDED,
          span,
          "this is too large or too deeply nested for the memory that Java has");
    }
    String origin =
        Arrays.stream(problem.getStackTrace())
            .findFirst()
            .map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return Diagnostic.error(
            Code.INTERNAL_ERROR,
            span,
            "Hilger failed here, and the fault is its own: " + problem + origin)
        .withHelp("please report this, with the model");
  }
}
