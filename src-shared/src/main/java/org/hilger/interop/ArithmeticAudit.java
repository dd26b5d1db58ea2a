package org.hilger.interop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Shortened;
import org.hilger.diagnostic.Source;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.syntax.Statement.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts of a model that have one value in Hilger's exact arithmetic and another in
 * doubles: floor(0.3/0.1), a division by 0, a comparison of infinities.
 */
final class ArithmeticAudit {
  private static final double TOLERANCE = 1e-9;
  private static final double NOISE = 1e-12;
  private static final int MAX_NOTES = 20;

  /** Parts of formulas that may be looked at, over all times. */
  private static final int MAX_WORK = 2_000_000;

  /** Rounding alone moves these only a little. */
  private static final Set<String> STEADY =
      Set.of(
          "+", "-", "*", "pi", "t", "t0", "min", "max", "abs", "exp", "sin", "cos", "tanh", "atan");

  private final Sketch sketch;
  private final Doubles constants;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Formula, Expr> resolved = new HashMap<>();

  /** The parts that differ, with all that is computed from them. */
  private final Set<Formula> differing = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The parts that are computed from an infinity or NaN, even if they are finite, as 5/∞ is. */
  private final Set<Formula> fromInfinity = Collections.newSetFromMap(new IdentityHashMap<>());

  private final IdentityHashMap<Formula, Formula> replacements = new IdentityHashMap<>();
  private final boolean mayReplace;
  private SketchWriter.@Nullable Reading reading;
  private int work;

  private ArithmeticAudit(Sketch sketch, boolean mayReplace) {
    this.sketch = sketch;
    this.mayReplace = mayReplace;
    constants = new Doubles(sketch, OptionalDouble.empty());
  }

  /** Notes each difference. What is computed from infinities alone gets its value in doubles. */
  static void ofImport(Sketch sketch) {
    ArithmeticAudit audit = new ArithmeticAudit(sketch, true);
    sketch.notes.addAll(audit.run());
    if (!audit.replacements.isEmpty()) {
      sketch.quantities.replaceAll(
          (id, q) -> q.with(q.role(), audit.replaced(q.value()), q.rate().map(audit::replaced)));
      sketch.checks.replaceAll(
          check ->
              new Sketch.Check(check.label(), audit.replaced(check.condition()), check.span()));
    }
  }

  /** Reads the SBML back, since it is the order of its operations that other tools follow. */
  static List<String> ofExport(String sbml) {
    try {
      return new ArithmeticAudit(SbmlReader.read(Source.ofText("the export", sbml)), false).run();
    } catch (DiagnosticException e) {
      return List.of(
          "The export was not compared with a computation in doubles, since Hilger cannot read it back: "
              + e.getMessage());
    }
  }

  private List<String> run() {
    // A parameter must be finite, and a let need not be.
    sketch.quantities.replaceAll(
        (id, q) ->
            q.role() == Role.PARAM && isInfinite(q.value())
                ? q.with(Role.LET, q.value(), q.rate())
                : q);
    new Pass(constants, OptionalDouble.empty()).visitAll();
    for (double time : sketch.firstSteps) {
      new Pass(new Doubles(sketch, OptionalDouble.of(time)), OptionalDouble.of(time)).visitAll();
    }
    List<String> listed = new ArrayList<>(notes.stream().limit(MAX_NOTES).toList());
    if (notes.size() > MAX_NOTES) {
      listed.add((notes.size() - MAX_NOTES) + " more parts have another value in doubles.");
    }
    if (work > MAX_WORK) {
      listed.add("This model is too large to compare all of it with a computation in doubles.");
    }
    return listed;
  }

  /** Whether it is infinite because something in it is, and not by a division by 0. */
  private boolean isInfinite(Formula formula) {
    return Double.isInfinite(constants.of(formula).orElse(0))
        && (formula.operands().isEmpty() || formula.operands().stream().anyMatch(this::isInfinite));
  }

  /** One look at each part that has a value: as a constant, or at one time. */
  private final class Pass {
    private final Doubles doubles;
    private final OptionalDouble time;
    private final Set<Formula> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Pass(Doubles doubles, OptionalDouble time) {
      this.doubles = doubles;
      this.time = time;
    }

    void visitAll() {
      Cancellation.check();
      sketch.quantities.values().stream()
          .flatMap(q -> Stream.concat(Stream.of(q.value()), q.rate().stream()))
          .forEach(this::visit);
      sketch.checks.forEach(check -> visit(check.condition()));
    }

    private void visit(Formula part) {
      boolean isSettled = time.isPresent() && constants.of(part).isPresent();
      if (isSettled || differing.contains(part) || work > MAX_WORK || !seen.add(part)) {
        return;
      }
      work++;
      List<Formula> inputs = inputsOf(part);
      inputs.forEach(this::visit);
      if (meetsInfinity(part) || inputs.stream().anyMatch(fromInfinity::contains)) {
        fromInfinity.add(part);
      }
      if (inputs.stream().anyMatch(differing::contains)) {
        differing.add(part);
        if (isReplaceable(part)) {
          replacements.put(part, literal(doubles.of(part).orElseThrow()));
        }
      } else if (part.kind() == Formula.Kind.OPERATION) {
        compare(part);
      }
    }

    /** A branch that is not taken may have no value on purpose. */
    private List<Formula> inputsOf(Formula part) {
      if (part.is("if") && doubles.of(part.operand(0)).isPresent()) {
        boolean holds = doubles.of(part.operand(0)).getAsDouble() != 0;
        return List.of(part.operand(0), part.operand(holds ? 1 : 2));
      }
      return part.kind() == Formula.Kind.NAME
          ? Optional.ofNullable(sketch.quantities.get(part.head()))
              .filter(quantity -> quantity.role() != Role.STATE)
              .map(Sketch.Quantity::value)
              .stream()
              .toList()
          : part.operands();
    }

    private void compare(Formula part) {
      OptionalDouble there = doubles.of(part);
      if (there.isEmpty()) {
        if (part.is("/") && sketch.zeroDivisor != 0 && doubles.of(part.operand(1)).orElse(1) == 0) {
          differ(
              part,
              "divides by 0"
                  + when()
                  + ", and so has no value here. XPPAUT divides by "
                  + text(sketch.zeroDivisor)
                  + " instead.");
        }
        return;
      }
      boolean isPlain =
          part.is("if") ? part.operand(0).isCondition() : STEADY.contains(part.head());
      if (isPlain && (part.is("if") || !meetsInfinity(part))) {
        return;
      }
      double here = exactly(part, time);
      if (agree(here, there.getAsDouble())) {
        return;
      }
      if (isReplaceable(part)) {
        replacements.put(part, literal(there.getAsDouble()));
        differ(
            part,
            "is written as "
                + text(there.getAsDouble())
                + ", its value in doubles. Hilger's own arithmetic knows no infinity or NaN.");
      } else {
        differ(
            part,
            (Double.isNaN(here) ? "has no value" : "is " + text(here))
                + when()
                + " in Hilger, which computes exactly, but is "
                + text(there.getAsDouble())
                + " in tools that use doubles.");
      }
    }

    private boolean meetsInfinity(Formula part) {
      return part.operands().stream().anyMatch(x -> !Double.isFinite(doubles.of(x).orElse(0)));
    }

    private boolean isReplaceable(Formula part) {
      return mayReplace
          && constants.of(part).isPresent()
          && fromInfinity.contains(part)
          && !usesParameter(part);
    }

    private String when() {
      return time.isPresent() ? " at t = " + text(time.getAsDouble()) : "";
    }
  }

  private void differ(Formula part, String how) {
    FormulaText formulas = reading().formulas();
    differing.add(part);
    notes.add(
        Shortened.to(100, part.isCondition() ? formulas.condition(part) : formulas.number(part))
            + " "
            + how);
  }

  /** As a run takes it; NaN if it has no value. */
  private double exactly(Formula part, OptionalDouble time) {
    work += part.size();
    Valuation values =
        time.isEmpty()
            ? Valuation.STATED
            : Valuation.STATED.with(Leaf.TIME, Real.decimal(time.getAsDouble()).enclosure());
    Interval value =
        new Evaluator(values, Evaluator.Ties.SETTLE_THIN)
            .enclose(resolved.computeIfAbsent(part, reading()::resolve));
    return value.isDefined() ? Numbers.simplest(value) : Double.NaN;
  }

  private static boolean agree(double a, double b) {
    return (Double.isFinite(a) && Double.isFinite(b))
        ? Math.abs(a - b) <= NOISE + TOLERANCE * Math.abs(a)
        : Double.compare(a, b) == 0;
  }

  /** A number in its place would no longer follow the parameter. */
  private boolean usesParameter(Formula formula) {
    Set<String> seen = new LinkedHashSet<>(formula.names());
    List<String> open = new ArrayList<>(seen);
    for (int i = 0; i < open.size(); i++) {
      Sketch.Quantity quantity = sketch.quantities.get(open.get(i));
      if (quantity == null || quantity.role() != Role.LET) {
        return true;
      }
      quantity.value().names().stream().filter(seen::add).forEach(open::add);
    }
    return false;
  }

  private Formula replaced(Formula formula) {
    Formula replacement = replacements.get(formula);
    if (replacement != null || formula.operands().isEmpty()) {
      return replacement != null ? replacement : formula;
    }
    return Formula.of(formula.head(), formula.operands().stream().map(this::replaced).toList());
  }

  private static Formula literal(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? MathMlReader.INFINITY : MathMlReader.INFINITY.negated();
    }
    return Double.isNaN(value) ? Formula.NO_VALUE : Formula.number(Double.toString(value));
  }

  private static String text(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "∞" : "−∞";
    }
    return Double.isNaN(value) ? "NaN" : Numbers.readable(value, Numbers.FULL);
  }

  /** Most models have nothing to look at, and are spared this second reading. */
  private SketchWriter.Reading reading() {
    if (reading == null) {
      reading = new SketchWriter(sketch).reading();
    }
    return reading;
  }
}
