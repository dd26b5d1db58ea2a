package org.hilger.cli;

import java.util.ArrayList;
import java.util.List;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Severity;
import org.hilger.expr.Line;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.report.Markup;
import org.hilger.verify.Judgement;
import org.hilger.verify.Outlook;

/**
 * One file's findings for a person: the diagnostics, then the verdicts and the states as tables.
 */
final class TextReport {
  private TextReport() {}

  static void print(CheckedFile file, CheckedFile.Result result, Terminal terminal) {
    file.diagnostics()
        .forEach(
            diagnostic ->
                terminal.println(new QuotedDiagnostic(terminal.hasColour()).render(diagnostic)));
    for (Line.Table table : List.of(verdicts(result), states(result))) {
      if (!table.rows().isEmpty()) {
        terminal.println(Terminal.printable(Markup.PLAIN.render(table)) + "\n");
      }
    }
    result
        .findings()
        .outlook()
        .reproductionNumber()
        .ifPresent(r0 -> terminal.println("R₀ = " + Numbers.readable(r0, 7) + "\n"));
    terminal.println(
        Terminal.printable(file.path().toString())
            + ": "
            + count(file, Severity.ERROR)
            + ", "
            + count(file, Severity.WARNING));
  }

  private static Line.Table verdicts(CheckedFile.Result result) {
    List<List<String>> rows = new ArrayList<>();
    for (Judgement judgement : result.findings().judgements()) {
      String statement = judgement.assertion().kind() + " " + judgement.assertion().name();
      rows.add(
          List.of(
              Integer.toString(result.lineOf(judgement)),
              statement,
              judgement.verdict().id(),
              judgement.summary()));
    }
    return new Line.Table(List.of("Line", "Statement", "Verdict", "Why"), rows);
  }

  private static Line.Table states(CheckedFile.Result result) {
    List<List<String>> rows = new ArrayList<>();
    Findings findings = result.findings();
    for (Compartment state : result.analysis().model().states()) {
      findings
          .rangeAlongRun(state)
          .ifPresent(
              range ->
                  rows.add(
                      List.of(
                          state.name(),
                          findings
                              .outlook()
                              .bounds(state)
                              .map(Outlook.Bounds::describe)
                              .orElse("unknown"),
                          Numbers.readable(range.lo(), 6)
                              + " … "
                              + Numbers.readable(range.hi(), 6))));
    }
    return new Line.Table(
        List.of("State", "Eventual bounds", "Along the run " + findings.extentOfRun()), rows);
  }

  private static String count(CheckedFile file, Severity severity) {
    long count = file.count(severity);
    return (count == 0 ? "no" : Long.toString(count))
        + " "
        + severity.id()
        + (count == 1 ? "" : "s");
  }
}
