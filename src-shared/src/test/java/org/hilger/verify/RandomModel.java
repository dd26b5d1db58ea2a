package org.hilger.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random compartmental model, as text. The same seed gives the same model. */
final class RandomModel {
  private static final List<String> SCALES =
      List.of(
          "R",
          "R",
          "Z",
          "Z",
          "0.5*Z",
          "2*Z",
          "P(3, 1)",
          "P(5, 4)",
          "repeat({0, 0.5, 3}, 4)",
          "[0, 9] | 3*Z",
          "{n^2/50 for n in N}");

  final String text;
  final int size;

  /** The names of the parameters that have the range [value, 1.5·value]. */
  final Map<String, Double> ranges = new LinkedHashMap<>();

  private final Random random;
  private final StringBuilder declarations = new StringBuilder();
  private final List<StringBuilder> rates = new ArrayList<>();
  private final double explicitShare;
  private int parameters;

  RandomModel(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    size = 1 + random.nextInt(4);
    explicitShare = List.of(0.0, 0.0, 0.3, 1.0).get(random.nextInt(4));
    for (int i = 0; i < size; i++) {
      rates.add(new StringBuilder("0"));
      declarations.append("state x%d = %s\n".formatted(i, number(0.1, 5)));
    }
    declarations
        .append("let N = ")
        .append(IntStream.range(0, size).mapToObj(i -> "x" + i).collect(Collectors.joining(" + ")))
        .append('\n');
    boolean epidemic = size > 1 && random.nextInt(3) > 0;
    if (epidemic) {
      epidemic();
    } else {
      species();
    }
    for (int extra = random.nextInt(3); extra > 0; extra--) {
      oddity();
    }
    StringBuilder model =
        new StringBuilder("timescale " + SCALES.get(random.nextInt(SCALES.size())) + "\n")
            .append(declarations);
    IntStream.range(0, size).forEach(i -> model.append("x%d^Δ = %s\n".formatted(i, rates.get(i))));
    model.append(
        size > 2 && random.nextBoolean()
            ? "infected x1, x2\n"
            : "infected x" + Math.min(1, size - 1) + "\n");
    text =
        model
            .append(
                "simulate to 1\nverify positivity\nverify permanence\nverify extinction\nverify stability\n")
            .toString();
  }

  private void epidemic() {
    String deaths = rate(0.05, 0.4);
    boolean births = random.nextInt(6) > 0;
    add(0, births ? "+ " + rate(0.2, 2) : "");
    for (int i = 0; births && i < size; i++) {
      add(i, "- " + (random.nextBoolean() ? deaths : rate(0.05, 0.6)) + "*" + lost(i));
    }
    String infectious = "x" + (1 + random.nextInt(Math.min(2, size - 1)));
    flow(
        0,
        1,
        rate(0.05, 2)
            + "*"
            + infectious
            + List.of("", "/N", "/N", "/(1 + " + infectious + ")").get(random.nextInt(4)));
    IntStream.range(1, size - 1).forEach(i -> flow(i, i + 1, rate(0.05, 1)));
    for (int more = random.nextInt(3); more > 0; more--) {
      flow(random.nextInt(size), random.nextInt(size), rate(0.02, 0.6));
    }
  }

  private void species() {
    for (int i = 0; i < size; i++) {
      add(
          i,
          random.nextBoolean()
              ? "+ " + rate(0.1, 2) + "*x" + i + " - " + rate(0.2, 2) + "*x" + i + "*" + lost(i)
              : "+ " + rate(0.1, 2));
      add(i, "- " + rate(0.05, 1.2) + "*" + lost(i));
      int other = random.nextInt(size);
      if (other != i && random.nextBoolean()) {
        String eating = rate(0.02, 0.6) + "*x" + other;
        add(i, "- " + eating + "*" + lost(i));
        add(other, random.nextBoolean() ? "+ " + number(0.2, 2) + "*" + eating + "*x" + i : "");
      }
    }
  }

  private void oddity() {
    String x = "x" + random.nextInt(size);
    String factor = rate(0.05, 1.5);
    List<String> gains =
        List.of(
            x,
            x + "^2/(1 + " + x + "^2)",
            "exp(-" + x + ")",
            "min(1, " + x + ")",
            "if(t < 20, " + x + ", 0)",
            x + "/N",
            "0.1*" + x + "^2");
    add(random.nextInt(size), "+ " + factor + "*" + gains.get(random.nextInt(gains.size())));
  }

  /** It leaves and arrives with the same shift, or as in the papers' scheme. */
  private void flow(int from, int to, String rate) {
    if (from != to) {
      String leaving = lost(from);
      add(from, "- " + rate + "*" + leaving);
      add(to, "+ " + rate + "*" + (random.nextInt(3) > 0 ? leaving : "x" + from));
    }
  }

  private String lost(int state) {
    return "x" + state + (random.nextDouble() < explicitShare ? "" : "^σ");
  }

  private void add(int state, String term) {
    rates.get(state).append(' ').append(term);
  }

  private String rate(double low, double high) {
    String name = "p" + parameters++;
    String value = number(low, high);
    int kind = random.nextInt(12);
    if (kind == 0 && ranges.size() < 2) {
      ranges.put(name, Double.valueOf(value));
      declarations.append("param %1$s = %2$s in [%2$s, 1.5*%2$s]\n".formatted(name, value));
    } else {
      declarations.append(
          (kind == 1 ? "let " : "param ")
              + name
              + " = "
              + value
              + (kind == 1 ? "*(1 + 0.8*cos(pi*t/2))\n" : "\n"));
    }
    return name;
  }

  private String number(double low, double high) {
    return String.format(Locale.ROOT, "%.3f", low * Math.pow(high / low, random.nextDouble()));
  }
}
