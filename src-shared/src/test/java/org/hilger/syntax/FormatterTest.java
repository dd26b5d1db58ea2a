package org.hilger.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.hilger.diagnostic.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatterTest {
  private static String format(String text) {
    return Formatter.format(Source.ofText("", text));
  }

  @Test
  void spacesAndColumns() {
    assertThat(
            format(
                """

                  param β=0.3 in[ 0.1,1 ] "rate" # a  b
                param longer = -2 ^ -1   "x"


                   # own line
                S ' ( t )=-β * S ^ σ+f( t )-
                (x²)
                      +1
                D^α X=⊖ p⊕q
                check -a in R⁺ and not(x<-1)
                allow not - proved
                let broken = ( 1 +* 2
                simulate to -1 with a=-1,b=2"""))
        .isEqualTo(
            """
            param β = 0.3 in [0.1, 1]  "rate"  # a  b
            param longer = -2^-1       "x"

               # own line
            S'(t) = -β*S^σ + f(t) -
                (x²)
                  + 1
            D^α X = ⊖p ⊕ q
            check -a in R⁺ and not(x < -1)
            allow not-proved
            let broken = ( 1 +* 2
            simulate to -1 with a = -1, b = 2
            """);
    assertThat(format("let a=1\r\nlet b=2")).isEqualTo("let a = 1\r\nlet b = 2\r\n");
  }

  private static List<String> tokensOf(String text) {
    return Parser.tokensByStatement(Source.ofText("", text)).stream()
        .map(tokens -> tokens.stream().map(Token::text).toList().toString())
        .toList();
  }

  @Test
  void anyTextKeepsItsTokensAndCommentsAndIsThenLeftAlone() throws IOException {
    Random random = new Random(5);
    String model = Files.readString(Path.of("../test-models/sica-morocco-in-full.hilger"));
    List<String> noise =
        List.of(" ", "  ", "\t", "\n", "(", ")", "-", "#", "\"", "²", ",", " in ", "\r");
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(model);
      for (int k = 0; k < 20; k++) {
        text.insert(random.nextInt(text.length()), noise.get(random.nextInt(noise.size())));
      }
      String once = format(text.toString());
      assertThat(tokensOf(once)).isEqualTo(tokensOf(text.toString()));
      assertThat(once.replaceAll("\\s", "")).isEqualTo(text.toString().replaceAll("\\s", ""));
      assertThat(format(once)).isEqualTo(once);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252", "X-UTF-32LE-BOM"})
  void aFileKeepsItsEncoding(String name) throws Exception {
    Charset charset = Charset.forName(name);
    assertThat(
            SourceFiles.encodeLike("# é\nlet a=1".getBytes(charset), "# é\nlet a = 1")
                .orElseThrow())
        .isEqualTo("# é\nlet a = 1".getBytes(charset));
  }
}
