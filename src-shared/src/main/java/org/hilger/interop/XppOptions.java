package org.hilger.interop;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Span;

/**
 * The options of an .ode file that bear on its run. The others steer XPPAUT's windows and solvers.
 */
final class XppOptions {
  /** XPPAUT knows a method by its first letter. */
  private static final String METHODS = "demragvbqsc582y";

  private static final Map<Character, String> FIXED_STEP_METHODS =
      Map.of(
          'e', "Euler's method",
          'm', "the modified Euler method",
          'b', "the backward Euler method",
          'y', "a symplectic method",
          'v', "its method for Volterra equations",
          'r', "the Runge–Kutta method",
          'a', "the Adams method");

  /** From this step on, even a method of order 4 is visibly off on rates near 1. */
  private static final BigDecimal COARSE_STEP = new BigDecimal("0.5");

  /** XPPAUT divides by this in place of 0. */
  private static final double ZERO_DIVISOR = 2.23e-15;

  private static final int STEPS_AUDITED = 200;

  private final Map<String, BigDecimal> numbers =
      new HashMap<>(
          Map.of(
              "total", new BigDecimal(20),
              "dt", new BigDecimal("0.05"),
              "t0", BigDecimal.ZERO,
              "trans", BigDecimal.ZERO,
              "nout", BigDecimal.ONE));
  private char method = 'r';
  boolean hasMapEquation;

  /** Whether an equation gives the next value, and not a rate. */
  boolean isMap() {
    return method == 'd' || hasMapEquation;
  }

  /** Euler's method with whole steps is how a difference equation is written there. */
  private boolean isDifferenceEquation() {
    return !isMap()
        && method == 'e'
        && isWhole(get("dt"))
        && isWhole(get("t0").divide(get("dt"), MathContext.DECIMAL128));
  }

  private static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }

  XppOptions copy() {
    XppOptions copy = new XppOptions();
    copy.numbers.putAll(numbers);
    copy.method = method;
    copy.hasMapEquation = hasMapEquation;
    return copy;
  }

  void set(String option, String value, Span span) {
    // XPPAUT knows an option by its start.
    String name =
        option
            .replaceFirst(
                "^(total|nout|njmp|t0|trans|meth|fold|dll|poimap|stoch|dt(?!min|max)|range(?!over|step|low|high|reset|oldic)).*",
                "$1")
            .replace("njmp", "nout");
    if (List.of("fold", "dll", "poimap").contains(name)
        || (List.of("range", "stoch").contains(name) && !value.equals("0"))) {
      throw Importer.unsupported(span, "the option " + option + ", which changes what a run gives");
    }
    if (name.equals("meth")) {
      method = (value + " ").toLowerCase(Locale.ROOT).charAt(0);
      if (METHODS.indexOf(method) < 0) {
        throw Importer.unsupported(
            span, "the method " + value + ", which XPPAUT does not know, and may take for a map");
      }
    }
    if (numbers.containsKey(name)) {
      try {
        // XPPAUT reads a count only as far as its digits go.
        String digits = name.equals("nout") ? value.replaceFirst("(?<=\\d)[.eE].*", "") : value;
        numbers.put(name, new BigDecimal(digits, MathContext.DECIMAL128));
      } catch (NumberFormatException e) {
        throw Importer.malformed(span, "the option " + name + " needs a number");
      }
      if (!List.of("t0", "trans").contains(name) && get(name).signum() <= 0) {
        throw Importer.unsupported(
            span, "a run with " + name + " = " + value + ", only one that goes forward");
      }
    }
  }

  void applyTo(Sketch sketch) {
    sketch.timescale = timescale(sketch.span);
    sketch.start = get("t0").doubleValue();
    sketch.zeroDivisor = ZERO_DIVISOR;
    sketch.notes.addAll(notes());
    if (isMap() || isDifferenceEquation()) {
      double step = isMap() ? 1 : get("dt").doubleValue();
      sketch.firstSteps =
          IntStream.range(0, STEPS_AUDITED)
              .filter(k -> k * step <= get("total").doubleValue())
              .mapToObj(k -> sketch.start + k * step)
              .toList();
    }
  }

  String timescale(Span span) {
    if (isMap() && !isWhole(get("t0"))) {
      throw Importer.unsupported(span, "a map whose t0 is no whole number");
    }
    return (isMap() ? "Z" : isDifferenceEquation() ? lattice() : "R") + from();
  }

  private String lattice() {
    return text("dt").equals("1") ? "Z" : text("dt") + "*Z";
  }

  private String from() {
    return get("t0").signum() == 0 ? "" : " from " + text("t0");
  }

  /** Where Hilger's run is not the one that XPPAUT prints. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    boolean isAccurate = (method == 'r' || method == 'a') && get("dt").compareTo(COARSE_STEP) < 0;
    if (isDifferenceEquation()) {
      notes.add(
          "Euler's method with dt = %s is a model on %s. For the differential equation, write timescale R."
              .formatted(text("dt"), lattice()));
    } else if (!isMap() && FIXED_STEP_METHODS.containsKey(method) && !isAccurate) {
      notes.add(
          "XPPAUT would use %s with the fixed step dt = %s. Here the differential equation is solved, so the runs differ by that method's error.%s"
              .formatted(
                  FIXED_STEP_METHODS.get(method),
                  text("dt"),
                  method == 'e'
                      ? " For Euler's own values, write timescale " + lattice() + from() + "."
                      : ""));
    }
    if (get("trans").compareTo(get("t0").max(BigDecimal.ZERO)) > 0) {
      notes.add("XPPAUT leaves out the rows before trans = " + text("trans") + ". Here they stay.");
    }
    return notes;
  }

  Sketch.Scenario scenario(Map<String, Formula> settings, String remark) {
    BigDecimal every = isMap() ? get("nout") : get("nout").multiply(get("dt"));
    return new Sketch.Scenario(
        Formula.number(get("t0").add(get("total"), MathContext.DECIMAL128).toString()),
        Optional.of(Formula.number(every.toString()))
            .filter(step -> !((isMap() || isDifferenceEquation()) && step.equals(Formula.ONE))),
        settings,
        remark);
  }

  private String text(String name) {
    return new FormulaText(id -> id).number(Formula.number(get(name).toString()));
  }

  private BigDecimal get(String name) {
    return Objects.requireNonNull(numbers.get(name));
  }
}
