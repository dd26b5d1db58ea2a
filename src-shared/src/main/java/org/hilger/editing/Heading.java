package org.hilger.editing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilger.diagnostic.Span;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.syntax.Statement;

/** One line of a file's outline. {@code kind} is its statement's keyword, or "equation". */
public record Heading(String name, String kind, String detail, Span span, Span focus) {
  public static List<Heading> of(Model model) {
    Map<Span, Assertion> assertions = new HashMap<>();
    model.assertions().forEach(assertion -> assertions.put(assertion.span(), assertion));
    List<Heading> headings = new ArrayList<>();
    for (Statement statement : model.lineage().own().statements()) {
      Span span = statement.span();
      Assertion assertion = assertions.get(span);
      if (statement instanceof Statement.Declaration line) {
        headings.add(
            new Heading(
                line.name().spelling(),
                line.role().keyword(),
                line.description(),
                span,
                line.name().span()));
      } else if (statement instanceof Statement.Equation line) {
        headings.add(
            new Heading(line.state().spelling() + "^Δ", "equation", "", span, line.state().span()));
      } else if (assertion != null) {
        headings.add(
            new Heading(
                (assertion.kind() + " " + assertion.name()).strip(),
                assertion.kind(),
                "",
                span,
                span));
      } else if (statement instanceof Statement.Simulate
          || statement instanceof Statement.Scale
          || statement instanceof Statement.Extends) {
        headings.add(
            new Heading(
                span.excerpt(),
                statement instanceof Statement.Simulate ? "simulate" : "timescale",
                "",
                span,
                span));
      }
    }
    return headings;
  }
}
