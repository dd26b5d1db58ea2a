package org.hilger.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Calculator;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.SourceFiles;
import org.hilger.verify.Judgement;
import org.hilger.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtendsTest {
  @TempDir Path folder;

  private Analysis analyse(String name, String text) throws Exception {
    return Analysis.of(
        SourceFiles.read(Files.writeString(folder.resolve(name), text)),
        SourceFiles::read,
        Overrides.NONE);
  }

  private static double eval(Analysis analysis, String expression) {
    return new Calculator(analysis).evaluate(Source.ofText("expression", expression)).value();
  }

  @Test
  void aFileReplacesWhatItDeclaresAgain() throws Exception {
    Files.createDirectory(folder.resolve("sub dir"));
    analyse(
        "sub dir/base.hilger",
        "param a = 1 \"rate\"\nstate x = 1\nstate y = 1\nx' = a\ny' = pi\nsimulate to 9");
    Analysis child =
        analyse(
            "child.hilger",
            "extends \"sub dir\\base.hilger\"\ntimescale Z\nparam pi = 2\nlet a = t\nstate x = pi\nsimulate to 2");
    assertThat(eval(child, "x(3)")).isEqualTo(2 + 0 + 1 + 2);
    assertThat(eval(child, "y(1)")).as("the base keeps its own π").isEqualTo(1 + Math.PI);
    assertThat(child.model().symbol("a").orElseThrow().description()).isEqualTo("rate");
    assertThat(child.model().runs()).hasSize(1);
    assertThat(child.model().states()).extracting(Compartment::name).containsExactly("x", "y");
  }

  @Test
  void anInheritedFindingStandsOnExtendsAndLinksToItsSource() throws Exception {
    analyse("base.hilger", "param a = 1\ncheck a < 2");
    Diagnostic finding =
        analyse("child.hilger", "param a = 3\nextends \"base.hilger\"")
            .verify()
            .diagnostics()
            .get(0);
    assertThat(finding.span().text()).isEqualTo("extends \"base.hilger\"");
    assertThat(finding.related().get(0).span().text()).isEqualTo("a < 2");
  }

  @Test
  void aMissingBaseIsOneErrorAndProvesNothingAboutTime() throws Exception {
    Findings findings =
        analyse("child.hilger", "extends \"gone.hilger\"\ncheck S > 0\ncheck -5 in R+").verify();
    assertThat(findings.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.UNREADABLE_FILE);
    assertThat(findings.judgements()).extracting(Judgement::verdict).containsOnly(Verdict.UNKNOWN);
  }

  @Test
  void filesThatExtendEachOtherAreACycle() throws Exception {
    analyse("a.hilger", "extends \"b.hilger\"");
    assertThat(analyse("b.hilger", "extends \"./a.hilger\"").diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.CYCLIC_DEFINITION);
  }

  @Test
  void basesNestThirtyTwoDeep() throws Exception {
    Analysis last = analyse("0.hilger", "");
    for (int i = 1; i <= 33; i++) {
      assertThat(last.diagnostics()).isEmpty();
      last = analyse(i + ".hilger", "extends \"" + (i - 1) + ".hilger\"");
    }
    assertThat(last.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.LIMIT_EXCEEDED);
  }

  @Test
  void everyTemplateInTheIndexIsClean() {
    assertThat(Library.names())
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(
                        Analysis.of(
                                Library.template(name).orElseThrow().source(),
                                SourceFiles::read,
                                Overrides.NONE)
                            .diagnostics())
                    .isEmpty());
  }
}
