package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Line;
import org.hilger.model.Assertion;

/** Puts the evidence for one condition into words: a diagnostic, a summary and a derivation. */
final class Outcomes {
  record Told(String summary, List<Line> lines) {}

  private Outcomes() {}

  static Told tell(
      Assertion assertion,
      Span span,
      Evidence evidence,
      List<Line.Equality> numbers,
      Code failure,
      Consumer<Diagnostic> report) {
    String values = numbers.stream().map(Line.Equality::text).collect(Collectors.joining(", "));
    String reason = evidence.reason();
    String outcome =
        switch (evidence.verdict()) {
          case REFUTED -> " fails" + (reason.isEmpty() ? "" : " " + reason) + evidence.where();
          case UNKNOWN -> " is not proved: " + reason + evidence.where();
          case OBSERVED -> " holds " + reason;
          default -> " holds" + (reason.isEmpty() ? "" : " " + reason);
        };
    String label = assertion.label().isEmpty() ? "" : assertion.label() + " ";
    String joint = evidence.verdict() == Verdict.UNKNOWN ? "; " : ": ";
    String message = label + span.excerpt() + outcome + (values.isEmpty() ? "" : joint + values);
    List<Line> lines = new ArrayList<>(List.of(new Line.Remark(span.excerpt() + outcome + ".")));
    lines.addAll(numbers);
    String summary = reason;
    if (evidence.verdict() == Verdict.REFUTED) {
      report.accept(Diagnostic.error(failure, span, message));
      summary = (reason.isEmpty() ? values + evidence.where() : "it fails " + reason).strip();
    } else if (evidence.verdict() == Verdict.UNKNOWN && !evidence.silent()) {
      report.accept(Diagnostic.warning(Code.NOT_PROVED, span, message));
    } else if (evidence.verdict() == Verdict.OBSERVED) {
      summary = reason + "; no proof";
      lines.add(new Line.Remark("A simulation is evidence, not a proof."));
    } else if (reason.isEmpty()) {
      summary = values;
    }
    return new Told(summary, lines);
  }
}
