package org.hilger.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.Models;
import org.hilger.analysis.Calculator;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms. The identities are those of Chapter 1 of the thesis. */
class CalculusTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          R;          integral(1/(1 + t^2), 0, 1000);                   1.5697963271282298
          R;          integral(sin(t), 0, 100*pi + 1);                  0.45969769413186023
          R;          integral(sqrt(1 - t^2), -1, 1);                   1.5707963267948966
          R;          integral(floor(t), 0, 10.5);                      50
          R;          integral(mod(t, 2)*abs(t - 1), 0, 2);             1
          R;          integral(if(t in [7, 7.001], 1, 0), 0, 100);      0.001
          R;          integral(exp(-(t - 500)^2), 0, 1000);             1.772453850905516
          R;          integral(tan(t) + tanh(t) + 2^t, 0, 1);           2.4921023417580046
          R;          integral(log(t) + min(t, 2), 1, 3);               4.795836866004329
          R;          integral(integral(t, 0, t), 0, 3);                4.5
          R;          integral(integral(exp(-t), t, 2*t), 0, 40);       0.5
          R;          exp_ts(exp_ts(1, t, 0), 2, 0);                    595.2944153807537
          R;          derivative(derivative(t^3, t), 2);                12
          R;          derivative(integral(t^2, t, 2*t), 1);             7
          R;          integral(sqrt(t - t^2) + sqrt(sin(pi*t))^2, 0, 1); 1.0293188540663055
          R;          integral(sqrt(t - 0.1), 0.1, 1.1);                0.6666666666666666
          R;          integral(1/t, 1e-10, 1e10);                       46.051701859880914
          Z;          exp_ts(1e-20, 1e20, 0);                           2.718281828459045
          R;          integral(exp(-1/t), 0, 1);                        0.14849550677592205
          R;          derivative(abs(t), -1);                           -1
          Z;          exp_ts(-3, -3, 0);                                -0.125
          Z;          exp_ts(1, 2000, 0);                               Infinity
          Z;          exp_ts(if(t < 1500, 1, -0.5), 3000, 0);           1
          Z;          0.5 ⊕ 0.2 ⊖ 0.2;                                  0.5
          Z;          2 ⊙ 1 ⊕ ⊖1;                                       1
          0.1*Z;      integral(t, 0, 1000);                             499950
          P(1, 1);    derivative(t^2, 1);                               3
          P(1, 1);    derivative(t^2, 2);                               4
          P(1, 1);    integral(mu(t) + sigma(t), 0, 3);                 6
          P(1, 1);    exp_ts(-2, 3, 0);                                 -0.01831563888873418
          cantor(8);  integral(t + sigma(t), 0, 1);                     1
          """)
  void values(String scale, String expression, double expected) {
    String model = "timescale " + scale;
    if (Double.isInfinite(expected)) {
      assertThatThrownBy(() -> eval(model, expression)).hasMessageContaining("too large");
    } else {
      assertThat(eval(model, expression)).isCloseTo(expected, withinPercentage(1e-7));
    }
  }

  @Test
  void aWindowFarOutKeepsItsDigits() {
    assertVerdicts(
        "state x = 1\nx' = -x\nclaim integral(exp(-t), t, t + 1) ≈ (1 - exp(-1))*exp(-t) within 1e-10 # observed");
    assertVerdicts(
        "timescale Z\nclaim exp_ts(t, t + 2, t) ≈ (1 + t)*(2 + t) within 1e-10 # observed\nsimulate to 500");
  }

  @Test
  void proofs() {
    assertVerdicts(
        """
        timescale P(1, 1)
        param k = 1 in [0.5, 2]
        check integral(t^2, 0, 3) == 23/3 # proved
        check exp_ts(k, t, 0) >= 1 # proved
        check exp_ts(-k/3, t, 0) in [0, 1] # proved
        check exp_ts(k, 2, 0) < 22 # refuted
        check exp_ts(-3, t, 0) > 0 # refuted
        check integral(1, 0, t) < 1e5 # unknown
        check integral(sin(t), 0, t) < 1.5 # refuted
        check derivative(t^2, t) >= 0 # proved
        check derivative(floor(t + 0.5), t) >= 0 # unknown
        check ⊖k in R+ # proved
        """);
  }

  @Test
  void whatHasNoValueNamesTheCause() {
    assertFindings("timescale Z\ncheck integral(t, 0, «not-in-timescale: 2.5») > 0");
    assertThat(messageOf("timescale Z\ncheck «regressivity: exp_ts(2 - t, 5, 0)» > 0"))
        .contains("not regressive", "t = 3");
    assertThat(messageOf("timescale Z\ncheck «regressivity: exp_ts(-1, 5, 0)» > 0"))
        .contains("not regressive");
    assertThat(
            messageOf("timescale Z\nlet e = «regressivity: exp_ts(2 - t, t, 0)»\ncheck e(2) > 0"))
        .contains("t = 3");
    assertThat(messageOf("timescale Z\ncheck «regressivity: 1 ⊖ -1» > 0")).contains("1 + μp = 0");
    assertThat(messageOf("check «non-finite: integral(1/(t - 2), 0, 3)» > 0"))
        .contains("near t = 2");
    assertThat(messageOf("check «non-finite: derivative(abs(t), 0)» > 0")).contains("kink");
    assertThat(messageOf("timescale {0, 1}\ncheck «non-finite: derivative(t, 1)» > 0"))
        .contains("last point");
    assertFindings("timescale Z\ncheck «limit-exceeded: integral(t, 0, 1e9)» > 0");
    assertFindings("state x = 1\nx' = -x\ncheck integral(«unsupported: x», 0, 1) > 0");
    assertFindings("check «syntax: integral(t, 1)» > 0");
    assertFindings("timescale P(1, 1)\ncheck «non-finite: derivative(sigma(t), 1)» >= 0");
    assertFindings("timescale Z\ncheck «syntax: integral(exp_ts(1, t, sigma(t)), 0, 3)» > 0");
    assertThatThrownBy(() -> eval("", "derivative(log(t), -1)"))
        .isInstanceOf(DiagnosticException.class);
    assertThatThrownBy(() -> eval("timescale Z\nlet e = exp_ts(2 - t, t, 0)", "e(9)"))
        .hasMessageContaining("not regressive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "0.5*Z", "P(2, 1)"})
  void anEquationMayUseTheCalculus(String scale) {
    assertVerdicts(
        "timescale "
            + scale
            + "\nlet p = sin(t)/2\nstate x = 1\nstate y = 1\nx^Δ = p*exp_ts(p, t, 0)\ny^Δ = derivative(max(1, t), t)\nsimulate to 20\n"
            + "claim x ≈ exp_ts(p, t, 0) # observed\nclaim y ≈ max(1, t) # observed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "Z", "0.25*Z", "P(2, 1)", "[0, 3] | 2*Z", "{sqrt(n) for n in N}"})
  void theExactSolutionsAgreeWithTheSolver(String scale) {
    String rest =
        "\nstate S = 80\nstate I = 20\nstate R = 0\nsimulate to 12\nclaim S ≈ S_exact # observed\nclaim I ≈ I_exact # observed\ntimescale "
            + scale;
    for (String rates :
        List.of(
            "param λ = 0.5\nparam γ = 0.2",
            "param λ = 0.3\nparam γ = 0.3",
            "param λ = 0.25\nparam γ = 0.3")) {
      for (String base : List.of("extends sir_nc\n", "extends sir_nc_imported\nparam ν = 0.05\n")) {
        assertThat(assertVerdicts(base + rates + rest).diagnostics()).as(base + rates).isEmpty();
      }
    }
    assertVerdicts("extends sir_nc\nlet λ = 0.4 + sin(t)/9\nlet γ = 0.2" + rest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"if(t in [200, 207], 0.1, 0)", "0.7*sqrt(100/pi)*exp(-100*(t - 200)^2)"})
  void aPulseInAnIntegrandIsNotSteppedOver(String pulse) {
    assertThat(eval("state x = 0\nx' = integral(" + pulse + ", t - 1, t)", "x(365)"))
        .isCloseTo(0.7, within(1e-7));
  }

  @Test
  void aRunFollowsTheExactSolutionDownToTinyValues() {
    String model =
        "extends sir_nc\nparam λ = 0.5\nparam γ = 0.2\nstate S = 80\nstate I = 20\nstate R = 0";
    assertThat(eval(model, "S(1100)"))
        .isCloseTo(80 * Math.exp(-550) * Math.pow(5, 5.0 / 3), withinPercentage(1e-4));
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void identitiesOnARandomScale(int seed) {
    Random random = new Random(seed * 7919L + 1);
    List<String> parts = new ArrayList<>();
    List<String> points = new ArrayList<>();
    for (int tenths = 0; parts.size() < 6; tenths += 1 + random.nextInt(9)) {
      int length = random.nextBoolean() ? 0 : 2 + random.nextInt(12);
      parts.add(
          length == 0
              ? "{%d/10}".formatted(tenths)
              : "[%d/10, %d/10]".formatted(tenths, tenths + length));
      points.add("%d/10".formatted(tenths + random.nextInt(length + 1)));
      tenths += length;
    }
    Collections.shuffle(points, random);
    Supplier<String> function =
        () ->
            List.of("%d + sin(t)", "exp(t/%d)", "1 + t^2/%d", "%d/(1 + t)", "sqrt(t + %d)")
                .get(random.nextInt(5))
                .formatted(2 + random.nextInt(4));
    String model =
        """
        timescale %s | [20, infinity)
        let f = %s
        let g = %s
        let q = -7.03*g
        param a = %s
        param b = %s
        param c = %s
        """
            .formatted(
                String.join(" | ", parts),
                function.get(),
                function.get(),
                points.get(0),
                points.get(1),
                points.get(2));
    String identities =
        """
        derivative(f*g, a) = derivative(f, a)*g(a) + f^σ(a)*derivative(g, a)
        derivative(f/(g + t), a) + 1 = (derivative(f, a)*(g(a) + a) - f(a)*derivative(g + t, a))/((g(a) + a)*(g^σ(a) + sigma(a))) + 1
        integral(derivative(f, t), a, b) = f(b) - f(a)
        derivative(integral(f, a, t), b) = f(b)
        integral(f^σ*derivative(g, t) + derivative(f, t)*g, a, b) = f(b)*g(b) - f(a)*g(a)
        exp_ts(q, a, b)*exp_ts(q, b, c) = exp_ts(q, a, c)
        derivative(exp_ts(q, t, a), b) = q(b)*exp_ts(q, b, a)
        exp_ts(f ⊕ q, a, b) = exp_ts(f, a, b)*exp_ts(q, a, b)
        exp_ts(f ⊖ q, a, b) = exp_ts(f, a, b)/exp_ts(q, a, b)
        exp_ts(0.3 ⊙ f, a, b) = exp_ts(f, a, b)^0.3
        integral((f ⊕ g) ⊕ q, a, b) = integral(f ⊕ (q ⊕ g), a, b)
        integral(f ⊕ q ⊕ ⊖q, a, b) = integral(f, a, b)
        integral(f*exp_ts(f, t, c), a, b) = exp_ts(f, b, c) - exp_ts(f, a, c)
        """;
    Calculator calculator = new Calculator(Models.analyse(model));
    for (String identity : identities.lines().toList()) {
      double[] sides =
          Stream.of(identity.split(" = ", -1))
              .mapToDouble(side -> calculator.evaluate(Source.ofText("side", side)).value())
              .toArray();
      assertThat(sides[0]).as(model + identity).isCloseTo(sides[1], withinPercentage(1e-7));
    }
  }
}
