package org.hilger.verify;

import java.util.List;
import java.util.stream.Collectors;
import org.hilger.expr.Expr;
import org.hilger.expr.Printer;

/** One line of a derivation. Hover, terminal and JSON each render the same lines. */
public sealed interface Line {
  record Remark(String text) implements Line {}

  /** Equal forms of one quantity, as in Γ2 = b4 = 0.886. */
  record Equality(List<Expr> forms) implements Line {
    public String text() {
      return forms.stream().map(Printer::print).distinct().collect(Collectors.joining(" = "));
    }
  }

  record Table(List<String> header, List<List<String>> rows) implements Line {}
}
