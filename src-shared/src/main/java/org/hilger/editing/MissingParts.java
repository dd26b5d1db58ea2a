package org.hilger.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Source;
import org.hilger.model.Symbol;
import org.hilger.syntax.Formatter;
import org.hilger.syntax.Statement;

/** Adds a declaration, an equation or the values that a template leaves out. */
final class MissingParts {
  private MissingParts() {}

  static List<Fix> declarations(Draft draft, Diagnostic finding) {
    String name = finding.span().text();
    if (!draft.owns(finding.origin())
        || draft.statementAt(Statement.Extends.class, finding.span()).isPresent()) {
      return List.of();
    }
    // Only a role that removes this very finding is offered: a name in 'infected' must be a state.
    return Stream.of(Statement.Role.values())
        .map(
            role ->
                Fix.of(
                    "Declare the " + role.keyword() + " " + name,
                    draft.declare(
                        role,
                        role.keyword()
                            + " "
                            + name
                            + (role == Statement.Role.STATE ? " = 0" : " = 1"))))
        .filter(
            fix ->
                draft
                    .after(fix.edits())
                    .filter(changed -> count(changed, name) < count(draft.analysis(), name))
                    .isPresent())
        .toList();
  }

  private static long count(Analysis analysis, String name) {
    return analysis.diagnostics().stream()
        .filter(
            other ->
                other.isError()
                    && other.code() != Code.MISSING_EQUATION
                    && other.span().text().startsWith(name))
        .count();
  }

  static List<Fix> equation(Draft draft, Diagnostic finding) {
    String name = finding.origin().text();
    Edit edit =
        draft.addAfter(
            List.of(Statement.Equation.class::isInstance, Statement.Declaration.class::isInstance),
            name + "^Δ = 0");
    return List.of(Fix.of("Add an equation for " + name, edit));
  }

  static List<Fix> values(Draft draft) {
    List<Edit> edits = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (Symbol symbol : draft.model().symbols()) {
      if (draft
          .statementAt(Statement.Declaration.class, symbol.span())
          .filter(line -> line.value() == null)
          .isEmpty()) {
        continue;
      }
      if (draft.owns(symbol.span())) {
        edits.addAll(draft.assign(symbol, "1"));
      } else {
        lines.add(
            symbol.role().keyword()
                + " "
                + symbol.name()
                + " = 1"
                + (symbol.description().isEmpty() || symbol.description().contains("\"")
                    ? ""
                    : " \"" + symbol.description() + "\""));
      }
    }
    if (!lines.isEmpty()) {
      String block =
          Formatter.format(
              Source.ofText("", "# Replace each 1 with its value.\n" + String.join("\n", lines)));
      edits.add(draft.addAfter(List.of(), block.strip()));
    }
    return edits.isEmpty()
        ? List.of()
        : List.of(new Fix("Add the missing values, to be filled in", edits));
  }
}
