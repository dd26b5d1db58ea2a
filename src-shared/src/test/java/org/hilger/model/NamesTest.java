package org.hilger.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          param β = 1 ¶ check «unknown-name: bta» > β                         | did you mean β
          param β = 1 ¶ param S = 1 ¶ check «unknown-name: βS» > β*S          | β*S
          check «unknown-name: sqr»(2) > 1                                    | did you mean sqrt
          param beta = 1 ¶ param «duplicate-name: β» = 2                      | as beta
          param «duplicate-name: t» = 2                                       | time
          state x = 1 ¶ x' = 1 ¶ «duplicate-name: x»^Δ = 2                    | line 2
          let «cyclic-definition: u» = v ¶ let v = 2*u                        | u → v → u
          param h = mu(0) ¶ «cyclic-definition: timescale h*Z»                | the time scale
          state «missing-equation: x» = 1                                     | x
          param «missing-value: a» ¶ check a > 0                              | template
          param «unused-name: a» = 1                                          | never used
          state x = 1 ¶ x' = a ¶ param a = «not-constant: 2*x»                | x(t0)
          param a = «not-constant: sin(t)» ¶ check a > 0                      | time
          param a = «non-finite: 1/(2 - 2)» ¶ check a > 0                     | no value
          param a = «non-finite: 9^9^9» ¶ check a > 0                         | too large
          param a = 3 in «assumption-violated: [1, 2]» ¶ check a > 0          | outside
          param mu = 1 ¶ check «missing-operator: mu(t)» > 0                  | graininess(t)
          state x = 1 ¶ x' = «missing-operator: x(1 - x)»                     | x*(1 - x)
          let λ = t ¶ param p = 1 ¶ check «missing-operator: λ(1 - p)» > 0    | λ*(1 - p)
          state x = 1 ¶ x' = -«unsupported: x(t - 2)»                         | delay
          state x = 1 ¶ x' = -«unsupported: x(2)»                             | later time
          state x = 1 ¶ x' = -«unsupported: x^Δ»                              | left
          timescale Z ¶ check sigma(«not-in-timescale: 0.5») > 0              | 0 and 1
          timescale Z from «not-in-timescale: 0.5»                            | 0 and 1
          state x = 1 ¶ x' = 0 ¶ check «not-in-timescale: x(-1)» > 0          | before
          timescale Z from 5 ¶ simulate to «not-in-timescale: 2»              | before
          timescale «invalid-timescale: 0*Z»                                  | positive
          timescale «invalid-timescale: 0.5^N»                                | q > 1
          timescale «invalid-timescale: [2, 1]»                               | empty
          timescale «invalid-timescale: {(n - 3)^2 for n in N}»               | increasing
          timescale «invalid-timescale: {n/(n + 1) for n in N}»               | unbounded
          timescale «invalid-timescale: {1/n for n in N}»                     | term 0
          timescale «invalid-timescale: repeat(N, 2)»                         | bounded
          timescale «limit-exceeded: cantor(99)»                              | 30
          timescale {«not-constant: t»}                                       | time
          «invalid-timescale: timescale {-2, -1}»                             | from
          extends «unknown-name: sika» ¶ check S > 0                          | did you mean sica
          «missing-value: extends sica»                                       | ηA, λL, λU, S
          let a = 1 ¶ simulate to a with «unknown-name: a» = 2                | is a let
          """)
  void aMistakeIsNamed(String model, String words) {
    assertThat(messageOf(model.replace(" ¶ ", "\n"))).contains(words);
  }

  @Test
  void usersNamesHideBuiltInOnes() {
    String model =
        "timescale 2*Z\nparam σ = 3\nparam pi = 4\nparam mu = 5\nstate E = 2\nE^Δ = -E^σ/2 + 0*σ*pi*mu";
    assertThat(eval(model, "pi + mu + graininess(0) + 2^σ + E(t0)^(σ) + E(2)"))
        .isEqualTo(4 + 5 + 2 + 8 + 8 + 1);
  }

  @Test
  void aLetHasAValueAtAnyTime() {
    String model =
        "timescale Z from 1\nstate x = 3\nx^Δ = x\nlet u = t*x\nlet v = u^σ\nlet w = t^2\nlet z = w(t - 2)";
    assertThat(Stream.of("u(t0)", "u(3)", "v(1)", "x(1)", "z(5)").map(e -> eval(model, e)))
        .containsExactly(3.0, 36.0, 12.0, 3.0, 9.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          R;                        sup(2 + sin(t));             3
          R;                        inf(sin(t) + cos(t));        -1.4142135623730951
          R;                        inf(exp(-t));                0
          R;                        sup(t*exp(-t) + 0*t);        0.36787944117144233
          [0, 3];                   sup(t*(2 - t));              1
          Z;                        inf((t - 7.25)^2);           0.0625
          Z;                        sup(cos(pi*t/2 + pi/4));     0.70710678118654757
          P(1, 0.5);                sup(mu(t)) + inf(mu(t));     0.5
          {n^2 for n in N};         inf(mu(t));                  1
          {sqrt(n) for n in N};     sup(mu(t));                  1
          {sqrt(n) for n in N};     sigma(sqrt(3)) + rho(1);     2
          2^N;                      sup(mu(t));                  Infinity
          cantor(3);                sup(mu(t)) + sigma(1/3);     1
          2*Z | 3*Z;                sup(mu(t)) + inf(mu(t));     3
          [0, 1] | {2, 5, 6};       sigma(6) + rho(5) + mu(2);   11
          pi*Z;                     sigma(2*pi)/pi;              3
          """)
  void jumpsAndExtremes(String scale, String expression, double expected) {
    assertThat(eval("timescale " + scale, expression)).isCloseTo(expected, within(1e-9));
  }

  @Test
  void allowSilencesNoError() {
    assertFindings(
        "allow unused-name\nallow check-failed\nparam a = 1\ncheck «check-failed: 1 > 2»");
  }

  @Test
  void aTemplateIsCheckedForNamesOnly() {
    assertFindings("template base\nparam a\nstate x\nx' = «unknown-name: b»\ncheck 1 > 2");
  }
}
