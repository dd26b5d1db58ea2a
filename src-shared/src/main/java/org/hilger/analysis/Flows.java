package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expander;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.syntax.Statement;
import org.hilger.timescale.Timeline;

/** The arrows of a compartment diagram, read off the equations with their names kept. */
public final class Flows {
  /** An end is a state's number, or −1 for the outside. */
  public record Arrow(int from, int to, String label) {}

  private static final int OUTSIDE = -1;

  private final Evaluator typical;
  private final Map<List<Integer>, List<Expr>> rates = new LinkedHashMap<>();

  private Flows(Model model) {
    Timeline timeline = model.clock().orElseThrow().timeline();
    Valuation start = Valuation.STATED.at(timeline.scale(), timeline.start());
    typical = new Evaluator(start);
  }

  public static List<Arrow> of(RunJob job) {
    Model model = job.model();
    Set<Definition> named =
        model.symbols().stream()
            .filter(
                symbol ->
                    symbol.role() == Statement.Role.PARAM || !Traits.of(symbol.expr()).isConstant())
            .flatMap(
                symbol ->
                    symbol.expr() instanceof Expr.Ref ref
                            && !ref.definition().traits().has(Trait.SHIFTED)
                        ? Stream.of(ref.definition())
                        : Stream.of())
            .collect(Collectors.toSet());
    Expander expander = new Expander().keeping(named);
    named.stream()
        .sorted(Comparator.comparing(Definition::name))
        .forEach(definition -> expander.atom(definition.ref()));
    Rewriter unshift = Rewriter.ofShiftedStates(state -> state.at(false));
    Map<Monomial, Map<Integer, Polynomial>> terms = new TreeMap<>();
    try {
      for (Compartment state : model.states()) {
        expander
            .expand(unshift.rewrite(state.rate()))
            .collect(power -> !power.atom().traits().isConstant())
            .forEach(
                (varying, coefficient) ->
                    terms
                        .computeIfAbsent(varying, key -> new TreeMap<>())
                        .put(state.index(), coefficient));
      }
    } catch (Polynomial.TooLarge e) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, model.runs().get(0).span(), "the equations are too large to draw");
    }
    Flows flows = new Flows(model);
    terms.forEach(flows::share);
    return flows.rates.entrySet().stream()
        .map(
            arrow ->
                new Arrow(
                    arrow.getKey().get(0),
                    arrow.getKey().get(1),
                    Printer.print(Expr.sum(arrow.getValue()))))
        .toList();
  }

  /** A gain is a transfer if it is written as a part of one state's loss, and fits into that. */
  private void share(Monomial varying, Map<Integer, Polynomial> coefficients) {
    List<Integer> donors =
        coefficients.keySet().stream()
            .filter(state -> sizeOf(coefficients.getOrDefault(state, Polynomial.ZERO)) < 0)
            .toList();
    Map<Integer, Polynomial> left = new TreeMap<>(coefficients);
    if (donors.size() == 1) {
      int donor = donors.get(0);
      Polynomial loss = Objects.requireNonNull(left.remove(donor)).negated();
      Set<Monomial> written = loss.terms().keySet();
      Set<Monomial> gained = Polynomial.sum(left.values()).terms().keySet();
      for (Map.Entry<Integer, Polynomial> gain :
          List.copyOf(new LinkedHashMap<>(left).entrySet())) {
        Set<Monomial> own = gain.getValue().terms().keySet();
        boolean part = !Collections.disjoint(own, written) || Collections.disjoint(own, gained);
        if (part && sizeOf(loss.minus(gain.getValue())) >= 0) {
          add(donor, gain.getKey(), gain.getValue(), varying);
          loss = loss.minus(gain.getValue());
          left.remove(gain.getKey());
        }
      }
      left.put(donor, loss.negated());
    }
    left.forEach(
        (state, coefficient) -> {
          boolean leaves = sizeOf(coefficient) < 0;
          add(
              leaves ? state : OUTSIDE,
              leaves ? OUTSIDE : state,
              leaves ? coefficient.negated() : coefficient,
              varying);
        });
  }

  /** A loss whose rate is 0 just now is still a loss. */
  private double sizeOf(Polynomial coefficient) {
    double value = typical.enclose(coefficient.toExpr()).mid();
    return value != 0 || coefficient.isZero()
        ? value
        : Double.MIN_VALUE * coefficient.terms().values().iterator().next().sign();
  }

  private void add(int from, int to, Polynomial coefficient, Monomial varying) {
    if (!coefficient.isZero()) {
      rates
          .computeIfAbsent(List.of(from, to), key -> new ArrayList<>())
          .add(coefficient.toFactoredExpr().times(varying.toExpr()));
    }
  }
}
