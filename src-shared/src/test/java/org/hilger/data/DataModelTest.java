package org.hilger.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hilger.Models;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Table;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataModelTest {
  @TempDir Path folder;

  private String data(String kind, String csv) throws IOException {
    return "data β = \""
        + Files.writeString(Files.createTempFile(folder, "rates", ".csv"), csv)
        + "\" column \"beta\" "
        + kind
        + "\n";
  }

  @Test
  void theSolverMissesNoShortRow() throws IOException {
    String csv = "t,beta\n1,0\n50,1000\n50.001,0\n60,2\n";
    String model = "state x = 0\nx' = β\nsimulate to 100\n";
    assertThat(Models.simulate(data("step", csv) + model).last(1)).isCloseTo(1 + 80, within(1e-7));
    assertThat(Models.simulate(data("linear", csv) + model).last(1))
        .isCloseTo(49 * 500 + 0.5 + 9.999 + 80, within(1e-5));
  }

  @Test
  void aScatteredPointOnABreakTakesTheNewRow() throws IOException {
    String model =
        data("", "t,beta\n0,0\n0.3,1\n")
            + "timescale 0.1*Z from 1000\nstate x = 0\nx^Δ = β(t - 1000)\nsimulate to 1000.5\n";
    assertThat(Models.simulate(model).last(1)).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void aTimeOfDayIsAnExactShareOfTheDay() throws IOException {
    String model =
        data("", "t,beta\n2020-03-01 00:00,0\n2020-03-01 05:00,1\n2020-03-01 20:00,2\n")
            + "timescale (1/24)*Z\nstate x = 0\nx^Δ = 24*β\nsimulate to 7/24\n";
    Models.assertVerdicts(model + "check β(5/24) == 1 # proved\ncheck β(20/24) == 2 # proved");
    assertThat(Models.simulate(model).last(1)).isCloseTo(2, within(1e-12));
  }

  @Test
  void aCellIsTheDecimalThatWasTyped() throws IOException {
    Models.assertVerdicts(
        data("", "t,beta\n0,2e23\n1,8.41e21\n")
            + "check β(0) == 2e23 # proved\ncheck β >= 8.41e21 # proved\ncheck β < 2e23 # refuted");
  }

  @Test
  void aLineBetweenValuesOfEitherSignHasAZero() throws IOException {
    Models.assertVerdicts(
        data("linear", "t,beta\n0,-1\n2,1\n") + "check β != 0 # false\ncheck abs(β) > 0 # false");
  }

  @Test
  void theVerifierUsesTheLeastAndGreatestValues() throws IOException {
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(t -> t + "," + (t == 1700 ? "0.7" : t == 2900 ? "0.1" : "0.4"))
            .collect(Collectors.joining("\n", "t,beta\n", ""));
    for (String kind : List.of("step", "linear")) {
      Models.assertVerdicts(
          data(kind, rows)
              + """
          state x = 1
          x' = 1 - β*x
          check β in [0.1, 0.7] # proved
          check β < 0.69 # refuted
          check β > 0.11 # refuted
          claim sup(β) ≈ 0.7 # proved
          verify permanence # proved
          check upper(x) <= 10.001 and lower(x) >= 1.428 # proved
          """);
    }
  }

  @Test
  void calculusWorksOnATable() throws IOException {
    String model = data("linear", "t,beta\n0,1\n2,5\n3,0\n");
    assertThat(
            Stream.of("β(0.5)", "β(9)", "derivative(β, 1)", "integral(β, 0, 4)")
                .mapToDouble(text -> Models.eval(model, text))
                .toArray())
        .containsExactly(new double[] {2, 0, 2, 8.5}, within(1e-9));
    assertThatThrownBy(() -> Models.eval(model, "derivative(β, 2)"))
        .hasMessageContaining("no value");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void anyEncodingIsRead(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r.csv"), "t\tdébit\r\n0\t2,5\r\n", Charset.forName(charset));
    assertThat(Models.eval("data d = \"" + file + "\" column \"DÉBIT\"", "d(0)")).isEqualTo(2.5);
  }

  @Test
  void tablesWithDifferentFirstDatesGetAWarning() throws IOException {
    String model =
        data("", "date,beta\n2020-03-01,1")
            + data("", "date,beta\n2020-03-15,1").replace("β", "γ")
            + "check β == γ";
    assertThat(Models.analyse(model).diagnostics())
        .extracting(Diagnostic::message)
        .containsExactly("t = 0 is 2020-03-15 in this table, but 2020-03-01 in another");
  }

  @Test
  void aMissingTableIsOneErrorAndProvesNothing() {
    Findings findings =
        Models.assertVerdicts(
            "data β = \"" + folder + "/none.csv\" column \"b\"\ncheck β*0 < 1 # unknown");
    assertThat(findings.diagnostics())
        .filteredOn(Diagnostic::isError)
        .extracting(Diagnostic::code)
        .containsExactly(Code.UNREADABLE_FILE);
  }

  @Property(tries = 200, seed = "7")
  void anEnclosureHoldsEveryValueInIt(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(random.nextBoolean() ? 4 : 1500);
    double[] values = random.ints(size, -50, 50).mapToDouble(n -> n / 10.0).toArray();
    boolean linear = random.nextBoolean();
    Table table =
        new Table(IntStream.range(0, size).asDoubleStream().toArray(), values, linear, "");
    double[] t = random.ints(3, -4, 4 * size + 4).sorted().mapToDouble(n -> n / 4.0).toArray();
    Interval enclosure =
        new Evaluator(Valuation.STATED.with(Leaf.TIME, Interval.of(t[0], t[2])))
            .enclose(new Expr.Lookup("f", table, Table.Part.VALUE, Leaf.TIME));
    DoubleSummaryStatistics seen =
        DoubleStream.iterate(t[0], x -> x <= t[2], x -> x + 0.25)
            .map(x -> Math.max(0, Math.min(size - 1, x)))
            .map(
                x ->
                    values[(int) x]
                        + (linear && x < size - 1
                            ? x % 1 * (values[(int) x + 1] - values[(int) x])
                            : 0))
            .summaryStatistics();
    assertThat(new double[] {enclosure.lo(), enclosure.hi()})
        .containsExactly(new double[] {seen.getMin(), seen.getMax()}, within(1e-12));
  }
}
