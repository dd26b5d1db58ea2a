package org.hilger.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;

/** Jazzer's way into the SBML and XPPAUT readers: see scripts/fuzz. */
public final class ImportFuzz {
  private ImportFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Source source = Source.ofText("in", new String(bytes, StandardCharsets.UTF_8));
    try {
      assertThat(Importer.convert(source).text()).isNotBlank();
    } catch (DiagnosticException refusal) {
      assertThat(refusal.diagnostic().code())
          .as(refusal.diagnostic().fullMessage())
          .isNotEqualTo(Code.INTERNAL_ERROR);
      assertThat(refusal.diagnostic().span().text()).isNotNull();
    }
  }
}
