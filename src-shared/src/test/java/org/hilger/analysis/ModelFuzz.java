package org.hilger.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.hilger.Models;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.Formatter;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Token;

/** Jazzer's way into the model parser, the resolver and the formatter: see scripts/fuzz. */
public final class ModelFuzz {
  private ModelFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.contains("\"/") || text.contains("\"\\")) {
      // Only an absolute path could lead to a file, and no file is part of this test.
      return;
    }
    assertPlaced(Models.analyse(text).diagnostics(), text);
    String once = Formatter.format(Source.ofText("", text));
    assertThat(tokensOf(once)).isEqualTo(tokensOf(text));
    assertThat(Formatter.format(Source.ofText("", once))).isEqualTo(once);
  }

  static void assertPlaced(List<Diagnostic> findings, String text) {
    for (Diagnostic finding : findings) {
      assertThat(finding.code())
          .as("%s in %s", finding.message(), text)
          .isNotEqualTo(Code.INTERNAL_ERROR);
      assertThat(finding.span().start()).as(text).isBetween(0, finding.span().end());
      assertThat(finding.span().end()).as(text).isLessThanOrEqualTo(text.length());
    }
  }

  private static List<String> tokensOf(String text) {
    return Parser.tokensByStatement(Source.ofText("", text)).stream()
        .map(tokens -> tokens.stream().map(Token::text).toList().toString())
        .toList();
  }
}
