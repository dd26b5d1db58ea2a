package org.hilger.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;

/** Resolves 'simulate' lines, and the values that they and the command line set. */
final class Runs {
  private static final Real DEFAULT_LENGTH = Real.of(100);

  private final Scope scope;
  private final Resolver resolver;

  Runs(Scope scope) {
    this.scope = scope;
    resolver = new Resolver(scope);
  }

  List<Run> resolve(Lineage lineage) {
    scope.overrides().settings().forEach(setting -> isSettable(setting.name()));
    List<Statement.Simulate> lines = lineage.nearest(Statement.Simulate.class);
    if (!lines.isEmpty()) {
      return lines.stream().map(this::run).toList();
    }
    Span first =
        lineage.own().statements().stream()
            .findFirst()
            .map(Statement::span)
            .orElse(new Span(lineage.own().source(), 0, 0));
    Optional<Real> end = scope.clock().map(clock -> clock.timeline().start().plus(DEFAULT_LENGTH));
    return List.of(new Run(end, Optional.empty(), Map.of(), first));
  }

  private Run run(Statement.Simulate line) {
    Optional<Real> end =
        number(line.to(), "the end of a run").filter(to -> isAfterStart(to, line.to()));
    Node step = line.every();
    Optional<Real> every =
        step == null ? Optional.empty() : number(step, "'every'").filter(h -> isPositive(h, step));
    boolean whole = step == null || every.isPresent();
    Map<String, Interval> settings = new LinkedHashMap<>();
    for (Statement.Setting setting : line.settings()) {
      Node.Name name = setting.name();
      Optional<Real> value = number(setting.value(), "a value after 'with'");
      if (!isSettable(name) || value.isEmpty()) {
        whole = false;
      } else if (settings.put(name.key(), value.get().enclosure()) != null) {
        scope.error(
            Code.DUPLICATE_NAME, name.span(), name.spelling() + " is set twice in this run");
      }
    }
    return new Run(
        whole ? end : Optional.empty(), every, Collections.unmodifiableMap(settings), line.span());
  }

  private Optional<Real> number(Node node, String what) {
    Expr expr = resolver.finite(node, what);
    return Traits.of(expr).has(Trait.BROKEN)
        ? Optional.empty()
        : Optional.of(Real.of(Evaluator.stated(expr)));
  }

  private boolean isAfterStart(Real end, Node node) {
    Real start = scope.clock().map(clock -> clock.timeline().start()).orElse(end);
    if (end.isBelow(start)) {
      scope.error(
          Code.NOT_IN_TIMESCALE,
          node.span(),
          "the run would end at " + end + ", before it starts at t = " + start);
    }
    return !end.isBelow(start);
  }

  private boolean isPositive(Real step, Node node) {
    if (!Real.ZERO.isBelow(step)) {
      scope.error(
          Code.INVALID_TIMESCALE,
          node.span(),
          "the time between rows must be positive, and is " + step);
    }
    return Real.ZERO.isBelow(step);
  }

  private boolean isSettable(Node.Name name) {
    Entry entry = scope.find(name).orElse(null);
    if (entry == null) {
      scope.unknown(name, "parameter or state", List.of());
    } else if (entry.role() == Statement.Role.LET) {
      scope.error(
          Code.UNKNOWN_NAME,
          name.span(),
          name.spelling() + " is a let; only a parameter or an initial state can be set");
    }
    return entry != null && entry.role() != Statement.Role.LET;
  }
}
