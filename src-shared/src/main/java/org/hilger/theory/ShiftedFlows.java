package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.math.Digraph;

/** Checks that inflows taken at σ(t) leave the step's matrix an M-matrix, whose inverse is ≥ 0. */
final class ShiftedFlows {
  private ShiftedFlows() {}

  /** It is one if these flows form no cycle, or if no state passes on more than it loses. */
  static void requireMMatrix(NormalForm form) {
    List<Set<Integer>> sources = new ArrayList<>();
    Map<Integer, Polynomial> passedOn = new TreeMap<>();
    for (Balance balance : form.balances()) {
      Set<Integer> own = new TreeSet<>();
      balance
          .production()
          .collect(power -> power.atom().traits().has(Trait.SHIFTED))
          .forEach(
              (shifted, rate) -> {
                if (!shifted.equals(Monomial.ONE)) {
                  int source = Box.stateOf(shifted.powers().get(0));
                  own.add(source);
                  passedOn.merge(source, rate, Polynomial::plus);
                }
              });
      sources.add(own);
    }
    for (List<Integer> cycle : new Digraph(sources).components()) {
      for (int state : cycle.size() > 1 ? cycle : List.<Integer>of()) {
        Balance balance = form.balances().get(state);
        if (!form.signs()
            .isNonNegative(
                balance.implicitLoss().minus(passedOn.getOrDefault(state, Polynomial.ZERO)))) {
          String name = balance.state().name();
          throw new Obstruction(
              "more flows out of "
                  + name
                  + "^σ into other states than "
                  + name
                  + " loses in "
                  + name
                  + "^σ, so a step may have no positive solution");
        }
      }
    }
  }
}
