package org.hilger.expr;

import java.util.List;
import java.util.stream.Collectors;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;

/** One line of a derivation. Hover, terminal and JSON each render the same lines. */
public sealed interface Line {
  record Remark(String text) implements Line {}

  /** Equal forms of one quantity, as in Γ2 = b4 = 0.886. */
  record Equality(List<Expr> forms) implements Line {
    public String text() {
      return forms.stream().map(Printer::print).distinct().collect(Collectors.joining(" = "));
    }
  }

  /** A quantity compared with equal forms of another, as in limsup S ≤ 2190/0.39 = 5615. */
  record Inequality(Expr left, Relation relation, List<Expr> right) implements Line {
    public String text() {
      return Printer.print(left) + " " + relation.symbol() + " " + new Equality(right).text();
    }
  }

  record Table(List<String> header, List<List<String>> rows) implements Line {}

  /** A name that a derivation uses and no model declares, such as "limsup S". */
  static Expr symbol(String name) {
    return new Definition(name, Leaf.BROKEN).ref();
  }

  /** A number as a derivation shows it. */
  static Expr number(double value) {
    return new Expr.Num(
        Interval.point(value), Numbers.readable(Math.abs(value) < 1e-190 ? 0 : value, 7));
  }
}
