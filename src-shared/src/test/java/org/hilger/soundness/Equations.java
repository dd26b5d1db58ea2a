package org.hilger.soundness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;

/** A system as it is being drawn: its text for Hilger, and its right-hand side for the attacks. */
final class Equations {
  final Scale scale;
  final int size;

  private final double[] start;
  private final Term[] rates;
  private final List<String> declarations = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private final Map<String, String> tables = new LinkedHashMap<>();
  private final List<Term> ranged = new ArrayList<>();
  private List<double[]> samples = List.of(new double[0]);

  Equations(Scale scale, double[] start) {
    this.scale = scale;
    this.start = start.clone();
    size = start.length;
    rates = new Term[size];
    Arrays.fill(rates, Term.ZERO);
  }

  double[] start() {
    return start.clone();
  }

  void gain(int state, Term term) {
    rates[state] = rates[state].equals(Term.ZERO) ? term : rates[state].plus(term);
  }

  void lose(int state, Term term) {
    rates[state] = rates[state].equals(Term.ZERO) ? term.negated() : rates[state].minus(term);
  }

  double[] ratesAt(Point point) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = rates[i].at(point);
    }
    return values;
  }

  Term parameter(double value) {
    return declare("param", Term.number(value), "");
  }

  /** A parameter that is stated at the upper end of its range. */
  Term parameter(double low, double high) {
    int index = ranged.size();
    String range = " in [" + Term.number(low).text() + ", " + Term.number(high).text() + "]";
    Term parameter =
        Term.atom(declare("param", Term.number(high), range).text(), 0, p -> p.ranged()[index]);
    ranged.add(parameter);
    List<double[]> longer = new ArrayList<>();
    for (double[] sample : samples) {
      for (double value : new double[] {high, low, (low + high) / 2}) {
        double[] values = Arrays.copyOf(sample, index + 1);
        values[index] = value;
        longer.add(values);
      }
    }
    samples = longer;
    return parameter;
  }

  List<Term> ranged() {
    return ranged;
  }

  /** The ends and the middle of each range, in all combinations. The stated values come first. */
  List<double[]> samples() {
    return samples;
  }

  Term let(Term term) {
    return declare("let", term, "");
  }

  /** A table with a row at t = 0, 2, 4, … */
  Term table(List<Double> values, boolean linear) {
    String name = "p" + declarations.size();
    tables.put(
        name + ".csv",
        IntStream.range(0, values.size())
            .mapToObj(row -> 2 * row + "," + values.get(row) + "\n")
            .collect(Collectors.joining("", "t,v\n", "")));
    declarations.add(
        "data %1$s = \"%1$s.csv\" column \"v\" %2$s".formatted(name, linear ? "linear" : "step"));
    int last = values.size() - 1;
    return Term.atom(
        name,
        0,
        p -> {
          int row = (int) Math.min(last, p.t() / 2);
          double rise = linear && row < last ? values.get(row + 1) - values.get(row) : 0;
          return values.get(row) + rise * (p.t() / 2 - row);
        });
  }

  private Term declare(String keyword, Term term, String rest) {
    String name = "p" + declarations.size();
    declarations.add(keyword + " " + name + " = " + term.text() + rest);
    return term.named(name);
  }

  /** Adds a line that follows the equations. */
  void request(String line) {
    requests.add(line);
  }

  /** The text without the requests. */
  String system() {
    List<String> lines = new ArrayList<>(List.of("timescale " + scale.text()));
    for (int i = 0; i < size; i++) {
      lines.add("state x" + i + " = " + Term.number(start[i]).text());
    }
    lines.addAll(declarations);
    for (int i = 0; i < size; i++) {
      lines.add("x" + i + "^Δ = " + rates[i].text());
    }
    return String.join("\n", lines) + "\n";
  }

  String text() {
    return system() + String.join("\n", requests) + "\n";
  }

  /** Hands the system to Hilger, with its tables in the folder. */
  Analysis analyse(Path folder) {
    try {
      for (Map.Entry<String, String> table : tables.entrySet()) {
        Files.writeString(folder.resolve(table.getKey()), table.getValue());
      }
      Source source = SourceFiles.read(Files.writeString(folder.resolve("drawn.hilger"), text()));
      return Analysis.of(source, SourceFiles::read, Overrides.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SourceFiles.Unreadable e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public String toString() {
    return text() + (tables.isEmpty() ? "" : "# " + tables.toString().replace('\n', ' ') + "\n");
  }
}
