package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.cli.Result.hilger;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String DECAY =
      "timescale Z\nparam β = 1\nstate x = 8\nx^Δ = -β*x^σ\nsimulate to 2\nsimulate to 1 with β = 3\n";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void checkQuotesTheSource() throws IOException {
    String model = file("m.hilger", "timescale Z\nstate 𝐴 = 1\n𝐴^Δ = 2 - 1.72*𝐴\n");
    Result result = hilger("check", model);
    assertThat(result.out())
        .startsWith(
            """
            warning[regressivity]: −a ∉ R⁺ for 𝐴: 1 − μ·a = 1 − 1·1.72 = −0.72 at t = 0
             --> %s:3:11
              |
            3 | 𝐴^Δ = 2 - 1.72*𝐴
              |           ^^^^^^ removes 172%% of 𝐴 in one step, so 𝐴 can turn negative
              = help: write 𝐴^σ, or use a step below 0.5813
            """
                .formatted(model));
    assertThat(result.status()).isZero();
    assertThat(hilger("check", "--strict", model).status()).isEqualTo(1);
  }

  @Test
  void simulateWarnsOfWhatItsOwnRunWillNotSee() throws IOException {
    file("prey.csv", "year,prey\n10,30\n12,50\n");
    String text =
        "data prey = \"prey.csv\" column \"prey\"\nstate x = 0\nx' = prey\nsimulate to 20\n";
    String model = file("m.hilger", text);
    assertThat(hilger("simulate", model).succeeded().err()).isEmpty();
    assertThat(hilger("simulate", model, "--to", "3").succeeded().err())
        .startsWith("warning[table-outside-run]: the table of prey goes from t = 10 to 12")
        .contains("the run from t = 0 to 3 misses it", "m.hilger:1:6");
    Path json = folder.resolve("rows.json");
    hilger("simulate", model, "--to", "3", "-o", json).succeeded();
    assertThat(Files.readString(json)).contains("misses it");
    String allowed = file("allowed.hilger", text + "allow table-outside-run\n");
    assertThat(hilger("simulate", allowed, "--to", "3").succeeded().err()).isEmpty();
    String dose = file("dose.hilger", "state v = 0\nv' = if(t == 1, 80, 0)\n");
    assertThat(hilger("simulate", dose).succeeded().err()).startsWith("warning[idle-condition]");
  }

  @Test
  void jsonPlacesInheritedVerdictsOnExtends() throws IOException {
    file("base.hilger", "param a = 1\ncheck \"small\" a < 2\n");
    file("child.hilger", "param a = 3\nextends \"base.hilger\"\n");
    Result result = hilger("check", "--format", "json", folder.toString());
    JsonArray files =
        JsonParser.parseString(result.out()).getAsJsonObject().getAsJsonArray("files");
    JsonObject child = files.get(1).getAsJsonObject();
    assertThat(result.status()).isEqualTo(1);
    assertThat(child.get("path").getAsString())
        .isEqualTo(folder.resolve("child.hilger").toString());
    assertThat(child.get("verdicts").toString())
        .contains("\"line\":2,\"kind\":\"check\",\"label\":\"small\",\"verdict\":\"refuted\"");
    assertThat(child.get("diagnostics").toString())
        .contains("\"line\":2,\"column\":1,\"endLine\":2,\"endColumn\":22");
  }

  @Test
  void simulateTakesItsOptions() throws IOException {
    String model = file("m.hilger", DECAY);
    assertThat(hilger("simulate", model).out()).isEqualTo("t,x\n0,8\n1,4\n2,2\n");
    assertThat(hilger("simulate", model, "--run", "2").out()).isEqualTo("t,x\n0,8\n1,2\n");
    assertThat(hilger("simulate", model, "--run", "2", "--set", "beta=7", "--set", "x=16").out())
        .isEqualTo("t,x\n0,16\n1,2\n");
    assertThat(hilger("simulate", model, "--timescale", "3*Z", "--to", "7", "--every", "6").out())
        .isEqualTo("t,x\n0,8\n6,0.5\n");
    assertThat(
            hilger("simulate", model, "--to", "1", "--show", "-x^σ", "--show", "max(t, 1/t)").out())
        .isEqualTo("t,x,(-x^σ),\"max(t, 1/t)\"\n0,8,-4,\n1,4,-2,1\n");
  }

  @Test
  void aRefutedVerdictStopsNoOtherCommand() throws IOException {
    String model = file("m.hilger", DECAY + "check β > 5");
    assertThat(hilger("check", model).status()).isEqualTo(1);
    assertThat(hilger("simulate", model).status()).isZero();
    assertThat(hilger("eval", model, "--", "-β", "x(3)")).isEqualTo(new Result(0, "-1\n1\n", ""));
  }

  @Test
  void aFailedRunKeepsItsRowsButReplacesNoFile() throws IOException {
    String model = file("m.hilger", "timescale Z\nstate x = 1\nx^Δ = if(t < 1, 0.5, 1)*x^σ");
    String target = file("out.csv", "earlier");
    Result result = hilger("simulate", model);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEqualTo("t,x\n0,1\n1,2\n");
    assertThat(result.err()).contains("singular-step", "x^σ", "t = 1");
    assertThat(hilger("simulate", model, "-o", target).status()).isEqualTo(1);
    assertThat(Path.of(target)).hasContent("earlier");
    assertThat(hilger("simulate", model, "--to", "1", "-o", target).status()).isZero();
    assertThat(Path.of(target)).hasContent("t,x\n0,1\n1,2\n");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.hilger", "out.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chek MODEL                          | 2 | check
          check                               | 2 | PATH
          check MODEL --format xml            | 2 | xml
          check gone.hilger                   | 2 | no such file
          check MODEL --set bta=1             | 2 | did you mean β
          check MODEL --set β=0,5             | 2 | comma
          check MODEL --timescale [0,1)       | 2 | closed
          simulate MODEL --run 3              | 2 | 2 runs
          simulate MODEL --every 0            | 2 | positive
          simulate MODEL --to x               | 2 | a time from
          simulate MODEL -o out.doc           | 2 | .csv
          simulate MODEL -o gone/out.csv      | 2 | folder does not exist
          simulate MODEL --to 1e11            | 1 | limit-exceeded
          eval MODEL -- β x                   | 1 | S(7)
          eval MODEL -- 1/0                   | 1 | non-finite
          eval MODEL -- x(0.5)                | 1 | not-in-timescale
          explain regresivity                 | 2 | did you mean regressivity
          """)
  void aMistakeGetsItsStatusAndItsCause(String line, int status, String words) throws IOException {
    String model = file("m.hilger", DECAY);
    Result result =
        hilger(Stream.of(line.split(" ")).map(word -> word.replace("MODEL", model)).toList());
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(words);
    assertThat(result.out()).isIn("", "t,x\n");
  }

  @Test
  void aNumberThatRoundingLeavesOpenComesWithAWarning() throws IOException {
    assertThat(hilger("eval", file("m.hilger", ""), "--", "(exp(1e-15) - 1)*1e15").err())
        .contains("only known to lie in");
  }

  @Test
  void aLabelCannotSteerTheTerminal() throws IOException {
    assertThat(hilger("check", file("m.hilger", "check \"\u001b[2J\" 1 > 2")).out())
        .contains("[2J")
        .doesNotContain("\u001b");
  }

  @Test
  void fmtChangesAFileOnlyWithoutCheck() throws IOException {
    String model = file("m.hilger", "let a=1 # one\r\n");
    assertThat(hilger("fmt", "--check", folder.toString()))
        .isEqualTo(new Result(1, model + "\n", ""));
    assertThat(hilger("fmt", model).status()).isZero();
    assertThat(Files.readString(Path.of(model))).isEqualTo("let a = 1  # one\r\n");
    assertThat(hilger("fmt", "--check", model).status()).isZero();
    assertThat(hilger("fmt", file("broken.hilger", "let a = (\n")).err()).contains("error[syntax]");
  }
}
