package org.hilger.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.math.Interval;
import org.hilger.verify.Judgement;
import org.hilger.verify.Outlook;
import org.hilger.verify.Verdict;

/** What Hilger says of drawn equations. */
final class Answers {
  private final List<String> lines;
  private final Analysis analysis;
  private final Findings findings;

  Answers(Equations equations, Path folder) {
    lines = equations.text().lines().toList();
    analysis = equations.analyse(folder);
    assertThat(analysis.diagnostics()).as("%s", equations).noneMatch(Diagnostic::isError);
    findings = analysis.verify();
    assertThat(findings.diagnostics())
        .as("%s", equations)
        .noneMatch(d -> d.code() == Code.INTERNAL_ERROR);
  }

  /** The judgement on the line that starts so. */
  Judgement on(String line) {
    return findings.judgements().stream()
        .filter(j -> lines.get(j.assertion().span().line() - 1).startsWith(line))
        .findFirst()
        .orElseThrow();
  }

  Verdict verdictOn(String line) {
    return on(line).verdict();
  }

  boolean hasConditionalVerdict() {
    return findings.judgements().stream().anyMatch(j -> j.verdict() == Verdict.CONDITIONAL);
  }

  String describe(String line) {
    return "'" + line + "' is " + verdictOn(line).id() + " (" + on(line).summary() + ")";
  }

  /** The number after "name = " in a summary. */
  static OptionalDouble valueIn(String summary, String name) {
    return Pattern.compile("\\b" + name + " = (-?\\d+(\\.\\d+)?(e-?\\d+)?)")
        .matcher(summary.replace('−', '-'))
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .findFirst();
  }

  /** One for each state, or none. */
  List<Outlook.Bounds> bounds() {
    return analysis.model().states().stream()
        .flatMap(state -> findings.outlook().bounds(state).stream())
        .toList();
  }

  boolean boundsEveryState() {
    return !bounds().isEmpty()
        && bounds().stream()
            .allMatch(b -> b.assumptions().isEmpty() && Double.isFinite(b.upper().value()));
  }

  Optional<Interval> reproductionNumber() {
    return findings.outlook().reproductionNumber();
  }
}
