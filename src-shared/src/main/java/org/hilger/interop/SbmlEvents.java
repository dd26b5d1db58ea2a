package org.hilger.interop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hilger.expr.Evaluator;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.syntax.Statement.Role;

/** Turns events that set parameters at fixed times into {@code if}s. */
final class SbmlEvents {
  /** An event that takes place at {@code time}, or just after it if {@code late}. */
  private record Timed(
      Xml event, Formula time, boolean late, Formula triggerTime, boolean delayed) {
    String id(String what) {
      return what + " of event " + event.span().start();
    }
  }

  private final Sketch sketch;
  private final MathMlReader math;
  private final Set<String> varying;

  /** Each parameter that an event sets, after the events so far. */
  private final Map<String, Formula> latest = new HashMap<>();

  private final Map<String, Formula> courses = new LinkedHashMap<>();

  SbmlEvents(Sketch sketch, MathMlReader math) {
    this.sketch = sketch;
    this.math = math;
    varying = new HashSet<>(sketch.varying());
  }

  void read(List<Xml> written) {
    List<Xml> events = written.stream().filter(this::hasTrigger).toList();
    if (events.isEmpty()) {
      return;
    }
    events.stream().flatMap(event -> assignmentsOf(event).stream()).forEach(this::makeVariable);
    varying.addAll(sketch.varying());
    List<Timed> timed = new ArrayList<>(events.stream().map(this::timeOf).toList());
    Function<String, Interval> values = evaluate(timed);
    Function<Timed, Real> when = event -> Real.of(values.apply(event.id("time")));
    timed.sort(
        (a, b) ->
            when.apply(a).isAt(when.apply(b))
                ? Boolean.compare(a.late, b.late)
                : when.apply(a).isBelow(when.apply(b)) ? -1 : 1);
    Set<String> setAtOnce = new HashSet<>();
    Set<String> readAtOnce = new HashSet<>();
    for (int i = 0; i < timed.size(); i++) {
      Timed event = timed.get(i);
      boolean isTie = i > 0 && when.apply(timed.get(i - 1)).isAt(when.apply(event));
      if (!isTie) {
        setAtOnce.clear();
        readAtOnce.clear();
      }
      if (i > 0 && !(event.time.names().isEmpty() && timed.get(i - 1).time.names().isEmpty())) {
        sketch.checks.add(
            new Sketch.Check(
                "the events keep their order",
                Formula.of("<=", timed.get(i - 1).time, event.time),
                event.event.span()));
      }
      if (fires(event, values.apply(event.id("trigger")))) {
        apply(event, setAtOnce, readAtOnce);
        if (!event.triggerTime.names().isEmpty()
            && values.apply(event.id("trigger")).isPositive()) {
          sketch.checks.add(
              new Sketch.Check(
                  "the event comes after the start",
                  Formula.of(">", event.triggerTime, Formula.ZERO),
                  event.event.span()));
        }
      } else {
        sketch.notes.add(
            "The event "
                + nameOf(event.event)
                + " is left out: its trigger holds from the start, so it never takes place.");
      }
    }
    courses.forEach(
        (id, course) ->
            sketch.quantities.computeIfPresent(
                id,
                (key, q) ->
                    new Sketch.Quantity(
                        Role.LET, id, id, course, Optional.empty(), q.description(), q.span())));
  }

  private boolean hasTrigger(Xml event) {
    boolean has = event.child("trigger").filter(Xml::hasFormula).isPresent();
    if (!has) {
      sketch.notes.add(
          "The event "
              + nameOf(event)
              + " is left out: it has no trigger, so it never takes place.");
    }
    return has;
  }

  /** One without a formula changes nothing. */
  private static List<Xml> assignmentsOf(Xml event) {
    return event.items("listOfEventAssignments").stream().filter(Xml::hasFormula).toList();
  }

  /** The parameter keeps its first value under a new name, which initial values then use. */
  private void makeVariable(Xml assignment) {
    String id = assignment.require("variable");
    if (courses.containsKey(id)) {
      return;
    }
    Sketch.Quantity old = sketch.quantities.get(id);
    if (old == null || old.role() != Role.PARAM) {
      throw Importer.unsupported(
          assignment.span(),
          "an event that sets "
              + id
              + ", which is no parameter with a finite value; a state cannot jump");
    }
    Formula first = Formula.name(id + " 0");
    UnaryOperator<Formula> before = leaf -> leaf.equals(Formula.name(id)) ? first : leaf;
    sketch.quantities.replaceAll(
        (key, q) ->
            q.role() == Role.LET
                ? q
                : new Sketch.Quantity(
                    q.role(),
                    key,
                    q.name(),
                    q.value().replace(before),
                    q.rate(),
                    q.description(),
                    q.span()));
    sketch.add(
        new Sketch.Quantity(
            Role.PARAM,
            first.head(),
            id + "_0",
            Objects.requireNonNull(sketch.quantities.get(id)).value(),
            Optional.empty(),
            id + " before any event",
            old.span()));
    sketch.quantities.put(
        id,
        new Sketch.Quantity(
            Role.LET,
            id,
            id,
            Formula.of("if", Formula.of("<", Formula.TIME, Formula.ZERO), first, first),
            Optional.empty(),
            old.description(),
            old.span()));
    sketch.fixInitialValues();
    latest.put(id, first);
    courses.put(id, first);
  }

  private Timed timeOf(Xml event) {
    Formula trigger = math.read(event.child("trigger").orElseThrow(), Map.of());
    boolean isAfter = (trigger.is(">") || trigger.is(">=")) && trigger.operand(0).is("t");
    boolean isPast = (trigger.is("<") || trigger.is("<=")) && trigger.operand(1).is("t");
    if (!(isAfter || isPast)
        || trigger.operands().size() != 2
        || !isConstant(trigger.operand(isAfter ? 1 : 0))) {
      throw Importer.unsupported(
          event.span(),
          "the event " + nameOf(event) + ", whose trigger is no fixed time such as time >= 20");
    }
    Formula start = trigger.operand(isAfter ? 1 : 0);
    Formula delay =
        event
            .child("delay")
            .filter(Xml::hasFormula)
            .map(owner -> math.read(owner, Map.of()))
            .orElse(Formula.ZERO);
    if (!isConstant(delay)) {
      throw Importer.unsupported(
          event.span(), "the event " + nameOf(event) + ", whose delay is not constant");
    }
    boolean delayed = !delay.equals(Formula.ZERO);
    return new Timed(
        event,
        delayed ? Formula.of("+", start, delay) : start,
        !trigger.head().endsWith("="),
        start,
        delayed);
  }

  private boolean isConstant(Formula formula) {
    return !formula.uses("t") && Collections.disjoint(formula.names(), varying);
  }

  /** The language's own arithmetic gives the times, from a model that has them as parameters. */
  private Function<String, Interval> evaluate(List<Timed> events) {
    Sketch probe = new Sketch(sketch.span);
    probe.quantities.putAll(sketch.quantities);
    for (Timed event : events) {
      Map.of(event.id("time"), event.time, event.id("trigger"), event.triggerTime)
          .forEach(
              (id, value) ->
                  probe.add(
                      new Sketch.Quantity(
                          Role.PARAM, id, id, value, Optional.empty(), "", event.event.span())));
    }
    SketchWriter.Reading reading = new SketchWriter(probe).reading();
    Map<String, Interval> known = new HashMap<>();
    return id ->
        known.computeIfAbsent(id, key -> Evaluator.stated(reading.resolve(Formula.name(key))));
  }

  /**
   * A trigger must turn true. One that is true at the start does so only if SBML says it was false
   * before.
   */
  private boolean fires(Timed event, Interval triggerTime) {
    if (event.late ? triggerTime.isNonNegative() : triggerTime.isPositive()) {
      return true;
    }
    Xml trigger = event.event.child("trigger").orElseThrow();
    if (trigger.get("initialValue").isEmpty() || trigger.isSet("initialValue")) {
      return false;
    }
    boolean feedsInitialValues =
        sketch.quantities.values().stream()
            .anyMatch(
                q ->
                    q.role() != Role.LET
                        && q.value().names().stream()
                            .anyMatch(
                                id ->
                                    varying.contains(id)
                                        && sketch.quantities.getOrDefault(id, q).rate().isEmpty()));
    if (!triggerTime.isZero() || feedsInitialValues) {
      throw Importer.unsupported(
          event.event.span(),
          "the event " + nameOf(event.event) + ", which takes place as the run starts");
    }
    return true;
  }

  private void apply(Timed event, Set<String> setAtOnce, Set<String> readAtOnce) {
    Map<String, Formula> values = new LinkedHashMap<>();
    Set<String> read = new HashSet<>();
    for (Xml assignment : assignmentsOf(event.event)) {
      Formula written = math.read(assignment, Map.of());
      Formula value =
          written.replace(
              leaf ->
                  leaf.is("t")
                      ? event.time
                      : leaf.kind() == Formula.Kind.NAME
                          ? latest.getOrDefault(leaf.head(), leaf)
                          : leaf);
      if (!isConstant(event.delayed ? written : value)) {
        throw Importer.unsupported(
            assignment.span(),
            "the event "
                + nameOf(event.event)
                + ", which sets "
                + assignment.get("variable")
                + " from something that varies");
      }
      read.addAll(written.names());
      values.put(assignment.get("variable"), value);
    }
    if (!Collections.disjoint(setAtOnce, read)
        || !Collections.disjoint(setAtOnce, values.keySet())
        || !Collections.disjoint(readAtOnce, values.keySet())) {
      throw Importer.unsupported(
          event.event.span(),
          "the event " + nameOf(event.event) + ", which competes with another at the same time");
    }
    setAtOnce.addAll(values.keySet());
    readAtOnce.addAll(read);
    latest.putAll(values);
    Formula hasHappened = Formula.of(event.late ? ">" : ">=", Formula.TIME, event.time);
    values.forEach(
        (id, value) ->
            courses.computeIfPresent(
                id, (key, before) -> Formula.of("if", hasHappened, value, before)));
  }

  private static String nameOf(Xml event) {
    return event.get("id").isEmpty() ? "on line " + event.span().line() : event.get("id");
  }
}
