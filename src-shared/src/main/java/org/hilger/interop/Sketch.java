package org.hilger.interop;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Statement.Role;

/** An imported model before it has names and text. */
final class Sketch {
  /**
   * A parameter, a state or a let.
   *
   * @param id unique, and what formulas call it
   * @param name what its author called it
   * @param rate a state's derivative
   */
  record Quantity(
      Role role,
      String id,
      String name,
      Formula value,
      Optional<Formula> rate,
      String description,
      Span span) {
    Quantity with(Role other, Formula otherValue, Optional<Formula> otherRate) {
      return new Quantity(other, id, name, otherValue, otherRate, description, span);
    }
  }

  record Check(String label, Formula condition, Span span) {}

  record Scenario(
      Formula end, Optional<Formula> every, Map<String, Formula> settings, String remark) {}

  private static final int MAX_QUANTITIES = 200_000;

  final Span span;
  final Map<String, Quantity> quantities = new LinkedHashMap<>();
  final List<Check> checks = new ArrayList<>();
  final List<Scenario> scenarios = new ArrayList<>();
  final List<String> comments = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();
  String name = "";
  String title = "";
  String timescale = "R";
  double start;

  /** The first times of a model that steps, and none for one on R. */
  List<Double> firstSteps = List.of();

  /** What the other tool divides by in place of 0. */
  double zeroDivisor;

  Sketch(Span span) {
    this.span = span;
  }

  void add(Quantity quantity) {
    if (quantities.putIfAbsent(quantity.id, quantity) != null) {
      throw new DiagnosticException(
          Code.DUPLICATE_NAME, quantity.span, quantity.name + " is declared twice");
    }
    if (quantities.size() > MAX_QUANTITIES) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, quantity.span, "an imported model may have 200,000 names");
    }
  }

  /** The ids of the states, and of the lets that depend on one or on time. */
  Set<String> varying() {
    Map<String, List<String>> users = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (Quantity quantity : quantities.values()) {
      if (quantity.role == Role.LET) {
        quantity
            .value
            .names()
            .forEach(id -> users.computeIfAbsent(id, key -> new ArrayList<>()).add(quantity.id));
      }
      if (quantity.role == Role.STATE || (quantity.role == Role.LET && quantity.value.uses("t"))) {
        open.add(quantity.id);
      }
    }
    Set<String> found = new HashSet<>();
    while (!open.isEmpty()) {
      String id = open.remove();
      if (found.add(id)) {
        open.addAll(users.getOrDefault(id, List.of()));
      }
    }
    return found;
  }

  /** Makes the parameters and initial values constant, by taking all that varies at the start. */
  void fixInitialValues() {
    Set<String> varying = varying();
    UnaryOperator<Formula> atStart =
        leaf ->
            leaf.kind() == Formula.Kind.NAME && varying.contains(leaf.head())
                ? new Formula(Formula.Kind.INITIAL, leaf.head(), List.of(), 1)
                : leaf.is("t") ? Formula.of("t0") : leaf;
    quantities.replaceAll(
        (id, q) -> q.role == Role.LET ? q : q.with(q.role, q.value.replace(atStart), q.rate));
  }
}
