package org.hilger.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Table;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Assertion;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.solve.Simulation;

/** Warns of a table that a run reads only before its first row or after its last. */
public final class TableOutsideRunCheck implements ModelCheck {
  /** A table, with an enclosure of the times at which one place reads it. */
  private record Reading(Expr.Lookup lookup, Interval times) {
    boolean isEarly() {
      return times.lessThan(lookup.table().time(0)) == Truth.TRUE;
    }

    boolean isLate() {
      return lookup.table().time(lookup.table().size() - 1).lessThan(times) == Truth.TRUE;
    }

    boolean varies() {
      return !Numbers.isThin(times) || !Traits.of(lookup.point()).isConstant();
    }
  }

  @Override
  public boolean isAboutTheRun() {
    return true;
  }

  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    if (subject.canRun()
        && subject.model().symbols().stream().anyMatch(TableOutsideRunCheck::isTable)) {
      findings(subject.simulation(), List.of()).forEach(report);
    }
  }

  /** {@code shown} are the run's added columns. */
  public static List<Diagnostic> findings(Simulation run, List<Expr> shown) {
    Model model = run.model();
    Real start = run.timeline().start();
    Interval times = start.enclosure().upTo(run.end().enclosure());
    List<Reading> ofEquations = readings(model.states().stream().map(Compartment::rate), times);
    List<Reading> ofOutputs = readings(Stream.concat(outputs(model), shown.stream()), times);
    List<Diagnostic> found = new ArrayList<>();
    for (Symbol data : model.symbols().stream().filter(TableOutsideRunCheck::isTable).toList()) {
      // A let may be there only to be shifted, so the equations' own readings come first.
      List<Reading> own = readingsOf(data, ofEquations);
      List<Reading> varying =
          (own.isEmpty() ? readingsOf(data, ofOutputs) : own)
              .stream().filter(Reading::varies).toList();
      if (!varying.isEmpty() && varying.stream().allMatch(r -> r.isEarly() || r.isLate())) {
        found.add(warning(data, varying.get(0), start, run.end()));
      }
    }
    return found;
  }

  /** One row is the same constant at any time. */
  private static boolean isTable(Symbol symbol) {
    return symbol.value() instanceof Expr.Lookup lookup && lookup.table().size() > 1;
  }

  private static Stream<Expr> outputs(Model model) {
    return Stream.concat(
        model.symbols().stream().filter(symbol -> !isTable(symbol)).map(Symbol::value),
        model.assertions().stream()
            .flatMap(a -> a instanceof Assertion.Check check ? Stream.of(check) : Stream.empty())
            .map(Assertion.Check::condition)
            .filter(condition -> Traits.of(condition).needsRun()));
  }

  private static List<Reading> readingsOf(Symbol data, List<Reading> all) {
    String name = ((Expr.Lookup) data.value()).name();
    return all.stream().filter(reading -> reading.lookup.name().equals(name)).toList();
  }

  private static List<Reading> readings(Stream<Expr> roots, Interval times) {
    List<Reading> found = new ArrayList<>();
    Set<Definition> seen = new HashSet<>();
    Evaluator along = new Evaluator(Valuation.STATED.with(Leaf.TIME, times));
    roots.forEach(root -> collect(root, along, seen, found));
    return found;
  }

  private static void collect(
      Expr expr, Evaluator along, Set<Definition> seen, List<Reading> found) {
    if (expr instanceof Expr.Ref ref && seen.add(ref.definition())) {
      collect(ref.definition().body(), along, seen, found);
    } else if (expr instanceof Expr.Lookup lookup) {
      found.add(new Reading(lookup, along.enclose(lookup.point())));
    } else if (expr instanceof Expr.Integral integral && Traits.of(expr).has(Trait.TIME)) {
      Interval passed = along.enclose(integral.from()).hull(along.enclose(integral.to()));
      found.addAll(readings(Stream.of(integral.integrand().body()), passed));
    }
    expr.operands().forEach(operand -> collect(operand, along, seen, found));
  }

  private static Diagnostic warning(Symbol data, Reading reading, Real start, Real end) {
    Table table = reading.lookup.table();
    int last = table.size() - 1;
    Real first = Real.of(table.time(0));
    String shifted =
        Optional.of(reading.times)
            .filter(times -> !times.equals(start.enclosure().upTo(end.enclosure())))
            .map(times -> ", which reads it in " + Numbers.readable(times, Numbers.FULL) + ",")
            .orElse("");
    return Diagnostic.warning(
            Code.TABLE_OUTSIDE_RUN,
            data.span(),
            "the table of %s goes from t = %s to %s%s, and the run from t = %s to %s%s misses it: %s keeps its %s value, %s, throughout"
                .formatted(
                    data.name(),
                    first,
                    Real.of(table.time(last)),
                    table.firstDate().isEmpty() ? "" : " (days since " + table.firstDate() + ")",
                    start,
                    end,
                    shifted,
                    data.name(),
                    reading.isEarly() ? "first" : "last",
                    Real.of(table.value(reading.isEarly() ? 0 : last))))
        .withHelp(
            "start the time scale with 'from %s', or read the table at a shifted time, as in %s(t %s %s)"
                .formatted(
                    first,
                    data.name(),
                    first.isBelow(start) ? "-" : "+",
                    Real.of(first.minus(start).enclosure().abs())));
  }
}
