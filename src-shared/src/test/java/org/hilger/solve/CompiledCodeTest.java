package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.eval;
import static org.hilger.Models.simulate;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hilger.Models;
import org.hilger.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompiledCodeTest {
  private static final DoubleBinaryOperator[] FUNCTIONS = {
    Math::max, (a, b) -> a < b ? 1 : 0, (a, b) -> Math.sin(a)
  };
  private static final double[] VALUES = {0, -0.0, 1, 1, -2.5, 0.1, 3, 1e-3, 1e300, Double.NaN};
  private static final List<String> FORMS =
      List.of(
          "(%s + %s)",
          "(%s - %s)",
          "%s*%s/3",
          "%s/(1 + (%s)^2)",
          "min(%s, %s)",
          "max(%s, -%s)",
          "abs(%s)",
          "sin(%s)",
          "(1 - exp(-(%s)^2))",
          "sqrt(1 + (%s)^2)",
          "if(x < y and not t < 1, %s, %s)",
          "if(x > y or t < 1, %s, %s)",
          "tanh(%s)*floor(x)",
          "mod(y, 0.3)*%s");

  /** Up to 700 instructions, which take several methods. */
  @Property(seed = "4", tries = 200)
  void aKernelAgreesWithTheInterpreterToTheLastBit(@ForAll long seed) {
    Random random = new Random(seed);
    int states = 1 + random.nextInt(5);
    int given = Program.FIRST_STATE + 2 * states + 4;
    int count = random.nextInt(700);
    int[] code =
        IntStream.range(given, given + count)
            .flatMap(
                target -> {
                  int operation = random.nextInt(Program.CALL + 1);
                  int third = random.nextInt(operation == Program.CALL ? FUNCTIONS.length : target);
                  return IntStream.of(
                      operation, target, random.nextInt(target), random.nextInt(given), third);
                })
            .toArray();
    int[] outputs = random.ints(1 + random.nextInt(300), 0, given + count).toArray();
    double[] registers =
        random.ints(given + count, 0, VALUES.length).mapToDouble(i -> VALUES[i]).toArray();
    double[] x = random.doubles(states).toArray();
    double[] compiled = new double[outputs.length];
    double[] interpreted = new double[outputs.length];
    KernelWriter.compile(code, outputs, states).run(registers.clone(), FUNCTIONS, x, compiled);
    new Program(code, FUNCTIONS, registers, outputs, new int[0], states).run(x, interpreted);
    assertThat(compiled).usingElementComparator(Double::compare).containsExactly(interpreted);
  }

  @Property(seed = "5", tries = 300)
  void aStepAgreesWithTheFormulaInIntervalArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    String formula = formula(random, 4);
    String x = (random.nextInt(600) - 300) + ".5e-2";
    String y = (random.nextInt(600) - 300) + ".25e-2";
    double exact =
        eval(
            "param x = " + x + "\nparam y = " + y + "\nparam s = 2",
            formula.replaceAll("\\bt\\b", "s"));
    double stepped =
        simulate(
                "timescale Z from 2\nstate z = 0\nstate x = %s\nstate y = %s\nx^Δ = 0\ny^Δ = 0\nz^Δ = %s\nsimulate to 3"
                    .formatted(x, y, formula))
            .last(1);
    assertThat(stepped).as(formula).isCloseTo(exact, within(1e-11 * (1 + Math.abs(exact))));
  }

  private static String formula(Random random, int depth) {
    return depth == 0
        ? List.of("x", "y", "t", "0.7", "2").get(random.nextInt(5))
        : FORMS
            .get(random.nextInt(FORMS.size()))
            .formatted(formula(random, depth - 1), formula(random, random.nextInt(depth)));
  }

  @Test
  void aRightHandSideTooLargeForOneMethodKeepsItsValueOnceItIsHot() {
    int terms = 6_000;
    String sum =
        IntStream.rangeClosed(1, terms)
            .mapToObj(k -> " + " + k + "*y")
            .collect(Collectors.joining());
    assertThat(
            simulate(
                    "timescale Z\nstate x = 0\nstate y = 1\ny^Δ = 0\nx^Δ = 0"
                        + sum
                        + "\nsimulate to 110000 every 10000")
                .last(1))
        .isEqualTo(110_000.0 * terms * (terms + 1) / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01*x*(1 - x^σ)", "x^2/100", "sqrt(2 - x)/100", "cos(t)"})
  void stepsWithoutRowsEndAsStepsWithRowsDo(String rate) {
    String model = "timescale 0.1*Z\nstate x = 0.5\nx^Δ = " + rate + "\nsimulate to 333.3 every ";
    Models.Rows each = simulate(model + "0.1");
    Models.Rows few = simulate(model + "50");
    assertThat(each.all()).containsAll(few.all());
    assertThat(few.outcome().failure().map(Diagnostic::message))
        .isEqualTo(each.outcome().failure().map(Diagnostic::message));
    assertThat(few.outcome().steps()).isEqualTo(each.outcome().steps());
  }
}
