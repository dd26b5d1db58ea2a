package org.hilger.lsp;

import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;

/** Loads the verifier's classes on a second core, while the first one greets the editor. */
final class WarmUp {
  private static final String MODEL =
      """
      timescale Z
      param a = 0.5
      state x = 1
      state y = 2
      let f = min(a, 1)*y/(x + y)
      x^Δ = 1 - (a + f)*x^σ
      y^Δ = f*x - a*y^σ
      infected y
      claim a ≈ 0.4
      check sup(mu(t)) < a
      verify stability
      simulate to 3
      """;

  private WarmUp() {}

  static void run() {
    Analysis.of(Source.ofText("", MODEL), SourceFiles::read, Overrides.NONE).verify();
  }
}
