package org.hilger.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.eval;

import java.util.ArrayList;
import org.hilger.Models;
import org.hilger.diagnostic.Source;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Extrema;
import org.hilger.expr.Leaf;
import org.hilger.expr.Space;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calculus at 0, and at the edge of a function's domain. */
class CalculusEdgesTest {
  private final Model onReals = Models.analyse("timescale R").model();

  private Expr resolve(String term) {
    return onReals.scope().resolve(Source.ofText("term", term), new ArrayList<>());
  }

  private Interval enclose(String term, double from, double to) {
    return new Evaluator(Valuation.STATED.with(Leaf.TIME, Interval.of(from, to)))
        .enclose(resolve(term));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "integral(sign(t), -1, 2); 1",
        "integral(sign(t), -1, 0); -1",
        "integral(floor(t), -2, 1); -3",
        "integral(if(t < 0, 1, 2), -1, 1); 3",
        "integral(sqrt(abs(t)), -1, 4); 6",
        "log(exp_ts(sign(t), 3, -1)); 2"
      })
  void anIntegralGetsAcrossZeroFromTheLeft(String integral, double value) {
    assertThat(eval("", integral)).isCloseTo(value, within(1e-10));
  }

  @Test
  void anIntegralThatMayHaveNoValueIsNotBoundedByItsFirstPart() {
    Interval value = enclose("integral(if(t >= t, atan2(1, t), 0) + 5, -1, t)", 2, 2);
    assertThat(value.hi()).isGreaterThan(15);
  }

  @Test
  void anIntegralMayHaveAValueAtOneEndOfARangeOfLimits() {
    Interval values = enclose("integral(sqrt(t), 0, t)", -1, 4);
    assertThat(values.isNowhereDefined()).isFalse();
    assertThat(values.whereDefined().equalTo(Interval.ONE)).isEqualTo(Truth.UNDECIDED);
  }

  @Test
  void aRangeHasValuesThoughSomeTimesHaveNone() {
    Expr root = resolve("sqrt(t - 5)");
    Interval range = Extrema.range(root, Space.of(root, onReals.clock().orElseThrow()), 40);
    assertThat(range.isNowhereDefined()).isFalse();
    assertThat(range.isDefined()).isFalse();
  }

  @Test
  void aFunctionWithoutAValueHasNoDerivativeToIntegrate() {
    assertFindings("check «non-finite: integral(derivative(log(t), t), -2, -1)» < 0");
    assertThat(eval("", "integral(derivative(log(t), t), 1, 2)"))
        .isCloseTo(Math.log(2), within(1e-12));
  }

  @Test
  void aFunctionWithoutAValueHasNoDerivativeInARun() {
    String model = "state x = 0\nx' = derivative(log(t + c), t)\nsimulate to 1\nparam c = ";
    assertThat(Models.simulate(model + "-5").outcome().failure()).isPresent();
    assertThat(Models.simulate(model + "1").last(1)).isCloseTo(Math.log(2), within(1e-7));
  }

  @Test
  void aPowerOfZeroJumpsWhereItsExponentIsZero() {
    assertFindings("check «non-finite: derivative(min(0^t, t), 0)» > 0");
    assertFindings(
        "timescale [-1, 0] | {1}\ncheck «non-finite: derivative(0^(-t*(1 - t)), 0)» == 0");
    assertThat(eval("", "derivative((t + 2)^t, 0)")).isCloseTo(Math.log(2), within(1e-12));
  }

  @Test
  void theBackwardJumpOnACantorSetKeepsTheDigitsOfASmallTime() {
    assertThat(eval("timescale cantor(2)", "rho(pi*1e-14)"))
        .isCloseTo(Math.PI * 1e-14, withinPercentage(1e-10));
  }
}
