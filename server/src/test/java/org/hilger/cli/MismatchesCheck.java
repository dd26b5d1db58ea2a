package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.cli.Result.hilger;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Converts the files that are easy to misread, in the folder that the property sbml names. .ci/run
 * runs this.
 */
class MismatchesCheck {
  private static final Path FILES = Path.of(System.getProperty("sbml"), "mismatches");

  @TempDir Path folder;

  /** The values are closed forms, or what XPPAUT 6.11 prints. */
  @ParameterizedTest
  @CsvSource({
    "catalyst-not-netted.xml, E(40)*exp(40), 1",
    "empty-constraint.xml, x(2), 2",
    "inf-compare.xml, x0(2), 2",
    "inf-compare.xml, x1(2), 2",
    "inf-compare.xml, x2(2), 2",
    "arccot-zero.xml, x0(2)/pi, 1",
    "euler-map.ode, x(3), 1.2115173",
    "mod-negative-divisor.ode, x(2), 4",
    "comment-cont.ode, x(2), 4"
  })
  void aFileGivesTheRightValue(String file, String expression, double value) {
    Path model = folder.resolve("m.hilger");
    hilger("convert", FILES.resolve(file), model).succeeded();
    assertThat(Double.parseDouble(hilger("eval", model, "--", expression).succeeded().out()))
        .isCloseTo(value, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "copasi-rateof.xml, m.hilger, 1, the function rateOf",
    "derived-fixed.ode, m.hilger, 1, the fixed quantity k",
    "no-stoichiometry.xml, m.hilger, 0, The stoichiometry of S in the reaction r",
    "floor-decimal.xml, m.hilger, 0, floor(a/b) is 3 in Hilger",
    "export-decimal.hilger, m.xml, 0, floor(T/h) is 3 in Hilger"
  })
  void aFileIsRefusedOrNotedByName(String file, String target, int status, String cause) {
    Result result = hilger("convert", FILES.resolve(file), folder.resolve(target));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(cause);
  }
}
