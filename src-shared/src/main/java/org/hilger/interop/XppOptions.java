package org.hilger.interop;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hilger.diagnostic.Span;

/**
 * The options of an .ode file that bear on its run. The others steer XPPAUT's windows and solvers.
 */
final class XppOptions {
  private final Map<String, BigDecimal> numbers =
      new HashMap<>(
          Map.of(
              "total",
              new BigDecimal(20),
              "dt",
              new BigDecimal("0.05"),
              "t0",
              BigDecimal.ZERO,
              "nout",
              BigDecimal.ONE));
  private boolean isDiscrete;
  boolean hasMapEquation;

  boolean isMap() {
    return isDiscrete || hasMapEquation;
  }

  XppOptions copy() {
    XppOptions copy = new XppOptions();
    copy.numbers.putAll(numbers);
    copy.isDiscrete = isDiscrete;
    copy.hasMapEquation = hasMapEquation;
    return copy;
  }

  void set(String option, String value, Span span) {
    // XPPAUT knows an option by its start.
    String name = option.replaceFirst("^(total|nout|njmp).*", "$1").replace("njmp", "nout");
    if (name.equals("fold")
        || name.startsWith("dll")
        || name.equals("poimap")
        || (name.equals("range") && !value.equals("0"))) {
      throw Importer.unsupported(span, "the option " + name + ", which changes what a run gives");
    }
    isDiscrete =
        name.startsWith("meth") ? value.toLowerCase(Locale.ROOT).startsWith("d") : isDiscrete;
    if (numbers.containsKey(name)) {
      try {
        numbers.put(name, new BigDecimal(value, MathContext.DECIMAL128));
      } catch (NumberFormatException e) {
        throw Importer.malformed(span, "the option " + name + " needs a number");
      }
      if (!name.equals("t0") && get(name).signum() <= 0) {
        throw Importer.unsupported(
            span, "a run with " + name + " = " + value + ", only one that goes forward");
      }
    }
  }

  String timescale(Span span) {
    BigDecimal start = get("t0");
    if (isMap() && start.stripTrailingZeros().scale() > 0) {
      throw Importer.unsupported(span, "a map whose t0 is no whole number");
    }
    return (isMap() ? "Z" : "R")
        + (start.signum() == 0
            ? ""
            : " from " + new FormulaText(id -> id).number(Formula.number(start.toString())));
  }

  Sketch.Scenario scenario(Map<String, Formula> settings, String remark) {
    BigDecimal every = isMap() ? get("nout") : get("nout").multiply(get("dt"));
    return new Sketch.Scenario(
        Formula.number(get("t0").add(get("total"), MathContext.DECIMAL128).toString()),
        Optional.of(Formula.number(every.toString()))
            .filter(step -> !(isMap() && step.equals(Formula.ONE))),
        settings,
        remark);
  }

  private BigDecimal get(String name) {
    return Objects.requireNonNull(numbers.get(name));
  }
}
