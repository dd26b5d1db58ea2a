package org.hilger.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.model.Symbol;
import org.hilger.solve.Simulation;
import org.hilger.solve.StepLimit;
import org.hilger.solve.Trajectory;
import org.hilger.theory.Assumption;
import org.hilger.theory.NormalForm;
import org.hilger.theory.Setting;
import org.hilger.theory.Theory;
import org.jspecify.annotations.Nullable;

/** A model under test, with the costly facts about it that several checks share. */
final class Subject {
  /** A run with some parameters at the ends of their ranges; none are in the declared run. */
  record Scenario(Map<Expr, Interval> values, Trajectory trajectory) {}

  private static final int MAX_RANGES_VARIED = 6;

  private final Model model;
  private final Run run;
  private @Nullable Trajectory trajectory;
  private @Nullable List<Scenario> rangeEnds;
  private @Nullable Theory theory;
  private final List<Assumption> assumptions = new ArrayList<>();

  Subject(Model model, Run run) {
    this.model = model;
    this.run = run;
  }

  Model model() {
    return model;
  }

  /** Only for a model whose time scale is not broken. */
  Clock clock() {
    return model.clock().orElseThrow();
  }

  boolean canRun() {
    return model.isComplete() && run.end().isPresent();
  }

  Span runSpan() {
    return run.span();
  }

  Simulation simulation() {
    return new Simulation(model, run.end().orElseThrow(), StepLimit.BACKGROUND, run.span());
  }

  Trajectory trajectory() {
    if (trajectory == null) {
      trajectory = solve(simulation());
    }
    return trajectory;
  }

  private static Trajectory solve(Simulation simulation) {
    return Trajectory.of(simulation, simulation.automaticRows());
  }

  /** The declared run, then runs at the ends of the parameters' ranges. */
  List<Scenario> scenarios() {
    if (rangeEnds == null) {
      rangeEnds = new ArrayList<>(List.of(new Scenario(Map.of(), trajectory())));
      for (Map<Expr, Interval> values : corners()) {
        Optional<Simulation> varied = simulation().with(Valuation.STATED.with(values));
        if (varied.isPresent()) {
          rangeEnds.add(new Scenario(values, solve(varied.get())));
        }
      }
    }
    return rangeEnds;
  }

  /** Each of the first few ranges at one end with the others as declared, then all at that end. */
  private Set<Map<Expr, Interval>> corners() {
    List<Definition> ranged =
        Variables.of(new Expr.Sum(model.symbols().stream().map(Symbol::expr).toList())).ranged();
    Set<Map<Expr, Interval>> corners = new LinkedHashSet<>();
    for (boolean high : List.of(false, true)) {
      Map<Expr, Interval> all = new LinkedHashMap<>();
      for (Definition parameter : ranged) {
        Definition.Range range = parameter.range().orElseThrow();
        Interval end = high ? range.high() : range.low();
        if (all.size() < MAX_RANGES_VARIED) {
          corners.add(Map.of(parameter.ref(), end));
        }
        all.put(parameter.ref(), end);
      }
      corners.add(all);
    }
    corners.remove(Map.of());
    return corners;
  }

  Theory theory() {
    if (theory == null) {
      theory = new Theory(model);
    }
    return theory;
  }

  /** The theory for the whole of every range. */
  Setting setting() {
    return theory().within(Map.of());
  }

  /** The assumptions that are not refuted, and are no plain facts about time. */
  List<Assumption> assumptions() {
    return List.copyOf(assumptions);
  }

  void assume(Assumption assumption) {
    assumptions.add(assumption);
  }

  NormalForm normalForm() {
    return theory().form();
  }
}
