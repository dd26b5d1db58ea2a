package org.hilger.theory;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.model.Compartment;
import org.hilger.model.Model;

/**
 * A model's structure, which is the same for all values in its ranges. It serves one thread at a
 * time.
 */
public final class Theory {
  private final Model model;
  private final NormalForm form;
  private final Supplier<NormalForm> denseForm;
  private final Supplier<List<Total>> totals;
  private final Supplier<List<Total>> denseTotals;
  private final Supplier<NormalForm> completeForm;
  private final Supplier<List<Definition>> ranged;
  private final Map<Map<Expr, Interval>, Setting> settings = new HashMap<>();
  private final IdentityHashMap<Balance, Production> productions = new IdentityHashMap<>();

  /** For a model whose time scale is not broken. */
  public Theory(Model model) {
    this.model = model;
    form = NormalForm.of(model);
    denseForm = new Lazy<>(form::withoutGaps);
    totals = new Lazy<>(() -> Totals.of(form).stream().filter(this::hasOneOrder).toList());
    denseTotals = form.hasGaps() ? new Lazy<>(() -> Totals.of(denseForm())) : totals;
    completeForm = new Lazy<>(this::checkForm);
    ranged = new Lazy<>(this::findRanged);
  }

  /** Derivatives of different orders do not add up to the derivative of a sum. */
  private boolean hasOneOrder(Total total) {
    return total.states().stream()
            .map(i -> form.expand(model.states().get(i).order()))
            .distinct()
            .count()
        == 1;
  }

  public Model model() {
    return model;
  }

  public NormalForm form() {
    return form;
  }

  /** The parameters with a range that the equations, the initial values or the time scale use. */
  public List<Definition> ranged() {
    return ranged.get();
  }

  private List<Definition> findRanged() {
    List<Expr> all =
        model.states().stream()
            .flatMap(state -> Stream.of(state.rate(), state.initial(), state.order()))
            .toList();
    return Stream.concat(
            Variables.of(new Expr.Sum(all)).ranged().stream(),
            model.clock().orElseThrow().parameters().stream())
        .distinct()
        .toList();
  }

  /** The theory for some ranges narrowed; any other parameter keeps its whole range. */
  public Setting within(Map<Expr, Interval> ranges) {
    return settings.computeIfAbsent(ranges, key -> new Setting(this, key));
  }

  /** The theory with each parameter at its stated value. */
  public Setting stated() {
    Map<Expr, Interval> values = new LinkedHashMap<>();
    ranged().forEach(parameter -> values.put(parameter.ref(), Evaluator.stated(parameter.ref())));
    return within(values);
  }

  NormalForm denseForm() {
    return denseForm.get();
  }

  List<Total> totals() {
    return totals.get();
  }

  List<Total> denseTotals() {
    return denseTotals.get();
  }

  Set<Integer> infected() {
    return model.infected().stream()
        .map(Compartment::index)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<Row> rows(List<Balance> balances, Encloser encloser) {
    Set<Integer> infected = infected();
    return balances.stream()
        .map(
            b ->
                new Row(
                    b,
                    productions.computeIfAbsent(b, key -> Production.of(b, infected, form.signs())),
                    encloser))
        .toList();
  }

  /** Throws {@link Obstruction} unless the whole system has the normal form. */
  NormalForm requireForm() {
    return completeForm.get();
  }

  private NormalForm checkForm() {
    Obstruction.requireComplete(model);
    Optional<Balance.Obstacle> obstacle = form.obstacle();
    if (obstacle.isPresent()) {
      throw new Obstruction(obstacle.get().reason() + ", so the system is not in the normal form");
    }
    ShiftedFlows.requireMMatrix(form);
    return form;
  }

  /** The terms that have an infected state as a factor. */
  Polynomial ofInfected(Polynomial sum) {
    Set<Integer> infected = infected();
    return sum.keep(
        term ->
            term.powers().stream()
                .anyMatch(p -> Signs.isOfState(p) && infected.contains(Box.stateOf(p))));
  }
}
