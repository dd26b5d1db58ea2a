package org.hilger.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.expr.Derivative;
import org.hilger.expr.Expr;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;

/** A right-hand side written as f = c + A·x^σ, where c and A hold no shifted state. */
record AffineForm(List<Expr> constants, List<Entry> entries) {
  record Entry(int row, int column, Expr value) {}

  /** Nothing if some equation is not affine in the shifted states. */
  static Optional<AffineForm> of(List<Expr> rates) {
    if (Variables.matching(rates, Trait.SHIFTED, ExactSwitches::isSwitch).stream()
        .anyMatch(AffineForm::isShifted)) {
      return Optional.empty();
    }
    Map<Expr, Derivative> derivatives = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < rates.size(); row++) {
      Expr rate = rates.get(row);
      for (Expr leaf :
          Variables.matching(
              List.of(rate), Trait.SHIFTED, e -> e instanceof Expr.State s && s.shifted())) {
        Expr slope = derivatives.computeIfAbsent(leaf, Derivative::new).of(rate);
        if (isShifted(slope)) {
          return Optional.empty();
        }
        entries.add(new Entry(row, ((Expr.State) leaf).index(), slope));
      }
    }
    Rewriter atZero = Rewriter.withoutShiftedTerms();
    return Optional.of(new AffineForm(rates.stream().map(atZero::rewrite).toList(), entries));
  }

  private static boolean isShifted(Expr expr) {
    return Traits.of(expr).has(Trait.SHIFTED);
  }

  boolean isDiagonal() {
    return entries.stream().allMatch(entry -> entry.row == entry.column);
  }

  /** c, followed by the entries of A. */
  List<Expr> outputs() {
    return Stream.concat(constants.stream(), entries.stream().map(Entry::value)).toList();
  }
}
