package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.cli.Result.hilger;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.syntax.SourceFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Hands what Hilger writes of each test model to Debian's libSBML and pdflatex. .ci/run runs this.
 */
class OtherToolsCheck {
  private static final String VALIDATE =
      """
      import libsbml, sys
      document = libsbml.readSBML('m.xml')
      document.checkConsistency()
      errors = [document.getError(i) for i in range(document.getNumErrors())]
      sys.exit('\\n'.join(e.getMessage() for e in errors if e.isError() or e.isFatal()) or None)
      """;

  @TempDir Path folder;

  static List<String> models() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../test-models"))) {
      return Stream.concat(
              Stream.of(""), files.filter(SourceFiles::isModel).map(Path::toString).sorted())
          .toList();
    }
  }

  private Path fileOf(String name) throws IOException {
    return name.isEmpty()
        ? Files.writeString(folder.resolve("awkward_%.hilger"), OutputsTest.MODEL)
        : Path.of(name);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theReportCompilesWithEveryCharacter(String name) throws Exception {
    hilger("report", fileOf(name), "-o", folder.resolve("r.tex")).succeeded();
    Result.of(
            folder,
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "r.tex")
        .succeeded();
    assertThat(Files.readString(folder.resolve("r.log"), StandardCharsets.ISO_8859_1))
        .doesNotContain("Missing character");
    assertThat(Files.readString(folder.resolve("r.tex")).replace("[U+4E2D]", ""))
        .doesNotContainPattern("\\[U\\+\\w+]");
  }

  @ParameterizedTest
  @MethodSource("models")
  void theSbmlIsValidAndComesBackWithTheSameRun(String name) throws Exception {
    Path model = fileOf(name);
    Result export = hilger("convert", model, folder.resolve("m.xml"), "--timescale", "R");
    Result original = hilger("simulate", model, "--timescale", "R", "--to", "2", "--every", "0.25");
    if (export.status() != 0 || original.status() != 0) {
      assertThat(
              original.status() != 0 || export.err().matches("(?s).*(no Caputo|cannot express).*"))
          .as(export.err())
          .isTrue();
      return;
    }
    Result.of(folder, "/usr/bin/python3", "-c", VALIDATE).succeeded();
    hilger("convert", folder.resolve("m.xml"), folder.resolve("back.hilger")).succeeded();
    List<double[]> again =
        hilger("simulate", folder.resolve("back.hilger"), "--to", "2", "--every", "0.25").rows();
    assertThat(again).hasSize(9);
    for (int row = 0; row < again.size(); row++) {
      for (int column = 0; column < again.get(row).length; column++) {
        double wanted = original.rows().get(row)[column];
        assertThat(again.get(row)[column]).isCloseTo(wanted, within(2e-7 * Math.abs(wanted)));
      }
    }
  }
}
