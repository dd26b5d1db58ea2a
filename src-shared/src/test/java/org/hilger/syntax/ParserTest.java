package org.hilger.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;

import java.nio.charset.Charset;
import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -2^2; -4
          2^3^2; 512
          2^-1*3; 1.5
          8/4/2; 1
          1 - 2 - 3; -4
          [1 + 2]*3; 9
          2*-3; -6
          mod(-1, 7); 6
          if(1 < 2 <= 2 and not 3 < 2, 5, 6); 5
          if(not (1 < 2 or 3 < 2), 5, 6); 6
          if(2 ∈ [1, ∞) and 1 ≠ 2, 5, 6); 5
          3² − 2.5×10⁻¹; 8.75
          6 ÷ 4 · 2 – 1; 2
          .5 + 1. + 1E2; 101.5
          0.1*10 - 1; 0
          0.1 + 0.2; 0.3
          floor(sqrt(2)^2); 2
          ln(exp(2)); 2
          Gamma(5) + Γ(1); 25
          min(3, 1, 2) + max(1, 2); 3
          """)
  void expressionsMeanWhatTheyLookLike(String expression, double value) {
    assertThat(eval("", expression)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "beta, β",
    "Gamma1, Γ₁",
    "lambdaL, λL",
    "eta_C, η_C",
    "ϕ, phi",
    "µ, μ",
    "𝛽, beta",
    "x_beta, x_β",
    "∆t, Δt"
  })
  void spellingsOfOneName(String one, String other) {
    assertThat(Names.key(one)).isEqualTo(Names.key(other));
  }

  @ParameterizedTest
  @CsvSource({"beta, bη", "theta, thη", "betas, βs", "gamma, Γ", "pit, πt", "S, s"})
  void differentNames(String one, String other) {
    assertThat(Names.key(one)).isNotEqualTo(Names.key(other));
  }

  @Test
  void statementsRunOn() {
    String model =
        """
        let a = (1 +   # a comment
                 2
                )*
          2

          - 1
        check a in R+
        let b = max(a,
        7)
        """;
    assertThat(eval(model, "a + b")).isEqualTo(12);
  }

  @Test
  void keywordsAreNamesElsewhere() {
    String model =
        """
        param to = 1
        param data = 2
        param model = 3
        param in = 4
        param not = 5
        state check = to + data + model + in + not
        check' = 0
        simulate to to
        """;
    assertThat(eval(model, "check(to)")).isEqualTo(15);
  }

  @Test
  void aCapitalisedKeywordAndOldLineEndsAreRead() {
    assertThat(eval("Param a = 1\rPARAM b = 2\r\nLet c = a\u00a0+\u200b b", "c")).isEqualTo(3);
  }

  @Test
  void everyMistakeShowsAtOnceAndOnlyOnce() {
    assertFindings(
        """
        param a = «syntax: (»1 + 2
        param b = «syntax: 0,5»
        param c = 1 «syntax: +»
        param f = 1
        «syntax: parm» d = 2
        param e = 2 *«syntax: *» 3
        state x = «missing-operator: 2a»
        state y = 1 «syntax: "open»
        x' = «missing-operator: a(1 - x)» + b*c*d*e*f + «unknown-name: z»
        «syntax: dy»/dt = x
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          state x = 1 ¶ x' = («syntax: 0,5»)*x                    | write 0.5
          state x = 1 ¶ x' = «syntax: exp(0,5)»                   | decimal comma
          timescale «syntax: 0,5»*Z                               | write 0.5
          timescale «missing-operator: 0.5Z»                      | 0.5*Z
          timescale «invalid-timescale: Z+»                       | from
          timescale «invalid-timescale: 2*3»^N                    | brackets
          timescale «invalid-timescale: (0, 1]»                   | closed
          timescale «invalid-timescale: z»                        | time scale
          check 1 «syntax: =» 1                                   | ==
          check «syntax: 1 + 1»                                   | expected a condition
          check 5«syntax: %» < 1                                  | 0.05
          verify «syntax: permanance»                             | did you mean permanence
          allow «unknown-name: regresivity»                       | did you mean regressivity
          state x = 1 ¶ «unsupported: x''» = -x                   | first order
          «syntax: SIR» with births                               | a comment starts with #
          """)
  void aMistakeIsNamed(String model, String words) {
    assertThat(messageOf(model.replace(" ¶ ", "\n"))).contains(words);
  }

  @Test
  void aMisspeltTimescaleDoesNotFallBackToTheReals() {
    Models.assertVerdicts("timscale Z\ncheck -5 in R+ # unknown\ncheck 1 < 2 # proved");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true"
  })
  void unicodeFilesAreDecoded(String charset, boolean mark) throws Exception {
    String text = "param β = 1 “rate”\n";
    assertThat(
            SourceFiles.decode(((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset))))
        .isEqualTo(text);
  }

  @Test
  void otherTextIsWindows1252() throws Exception {
    String text = "param µ = 2×3² “é–”";
    assertThat(SourceFiles.decode(text.getBytes(Charset.forName("windows-1252")))).isEqualTo(text);
  }

  @Test
  void aBinaryFileIsRefused() {
    assertThatThrownBy(() -> SourceFiles.decode(new byte[] {'P', 'K', 3, 4, 0, 0, 0, 0, 9, 9}))
        .hasMessageContaining("not a text file");
  }
}
