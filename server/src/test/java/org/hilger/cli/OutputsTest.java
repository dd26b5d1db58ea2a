package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.cli.Result.hilger;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hilger.math.Numbers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
  static final String AWKWARD = "<script>&amp; 5% \\input{x} $_#^~ [é] 中 ]]>";
  static final String MODEL =
      """
      model M "%1$s"
      timescale h*Z
      param h = 1
      param a = 0.5 "%1$s"
      state x = 8 "%1$s"
      x^Δ = 1 - a*x
      check "=%1$s" -a in R+
      simulate to 2
      """
          .formatted(AWKWARD);

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("a model.hilger"), MODEL);
  }

  private static String textOf(Path xml) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(xml.toFile())
        .getDocumentElement()
        .getTextContent();
  }

  @Test
  void aSweepFindsWhereTheStepIsShortEnough() {
    List<String> lines =
        hilger("sweep", model, "--vary", "a=0.5:1.5:3", "h=1/2:2:4", "--show", "a*h")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(13);
    assertThat(lines.get(0)).startsWith("a,h,\"(=<script>").endsWith(",a*h");
    for (int i = 0; i < 12; i++) {
      double a = 0.5 * (1 + Math.floorDiv(i, 4));
      double h = 0.5 * (1 + i % 4);
      assertThat(lines.get(i + 1).split(","))
          .containsExactly(
              Numbers.roundTrip(a),
              Numbers.roundTrip(h),
              a * h < 1 ? "proved" : "refuted",
              Numbers.roundTrip(a * h));
    }
  }

  @Test
  void theStepNeedsNoParameterAndABadPointStopsNothing() throws IOException {
    Files.writeString(model, "state x = 1\nx^Δ = 1 - x\ncheck -1 in R+\n");
    Result result = hilger("sweep", model, "--vary", "h=0:1:3").succeeded();
    assertThat(result.out()).endsWith("\n0,error\n0.5,proved\n1,refuted\n");
    assertThat(result.err()).contains("1 of 3 points", "h = 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--vary=b=0:1:2",
        "--vary=a=0:1",
        "--vary=a=0:1:1",
        "--vary=a=0:1:9999999",
        "--vary=a=x:1:2"
      })
  void aWrongAxisIsWrongUsage(String option) {
    assertThat(hilger("sweep", model, option).status()).isEqualTo(2);
  }

  @Test
  void theMapIsBlueWhereTheCheckIsProved() throws Exception {
    Path map = folder.resolve("map.svg");
    hilger("sweep", model, "--vary", "a=1.5:0:4", "-o", map).succeeded();
    assertThat(textOf(map)).contains(AWKWARD);
    assertThat(Files.readString(map))
        .containsPattern("x=\"72\" y=\"32\" width=\"136\"[^>]*#0072b2")
        .containsPattern("x=\"208\" y=\"32\" width=\"136\"[^>]*#e69f00");
  }

  @Test
  void outcomesOfOneColourShareAKey() throws Exception {
    Path stable =
        Files.writeString(
            folder.resolve("stable.hilger"),
            "param a = 1\nstate x = 1\nx' = 1 - a*x\nverify stability\n");
    Path map = folder.resolve("map.svg");
    hilger("sweep", stable, "--vary", "a=1:2:2", "-o", map).succeeded();
    assertThat(textOf(map)).containsOnlyOnce("proved or holds");
  }

  @Test
  void aRunIsWrittenAsJsonSvgAndHtml() throws Exception {
    for (String format : List.of("json", "svg", "html")) {
      hilger("simulate", model, "--show", "1/t", "-o", folder.resolve("run." + format)).succeeded();
    }
    assertThat(JsonParser.parseString(Files.readString(folder.resolve("run.json"))).toString())
        .isEqualTo(
            "{\"columns\":[\"t\",\"x\",\"1/t\"],\"rows\":[[0,8,null],[1,5,1],[2,3.5,0.5]],\"notes\":[]}");
    assertThat(textOf(folder.resolve("run.svg"))).contains(AWKWARD);
    assertThat(Files.readString(folder.resolve("run.svg")).split("h0")).hasSize(3 + 2 + 1);
    assertThat(Files.readString(folder.resolve("run.html")))
        .contains("&lt;script&gt;&amp;amp;")
        .doesNotContain("<script");
  }

  @Test
  void aReportHasTheSystemAndTheVerdictsWithTextAsText() throws IOException {
    hilger("report", model, "--set", "a=2", "-o", folder.resolve("r.html")).succeeded();
    hilger("report", model, "-o", folder.resolve("r.tex")).succeeded();
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains(
            "<msup><mi>x</mi><mi mathvariant=\"normal\">Δ</mi></msup>", ": refuted</h3>", "<svg")
        .doesNotContain("<script", "src=", "href=");
    assertThat(Files.readString(folder.resolve("r.tex")).replace('\n', ' '))
        .contains("5\\% \\textbackslash{}input\\{x\\}", ": proved}", "\\pdfliteral")
        .matches("\\p{ASCII}*");
  }

  @Test
  void aFailedCommandLeavesItsOutputAlone() throws IOException {
    Path broken =
        Files.writeString(
            folder.resolve("broken.hilger"), "state x = 1\nx' = x^2\ncheck nowhere > 0");
    Path exploding = Files.writeString(folder.resolve("exploding.hilger"), "state x = 1\nx' = x^2");
    Path noisy = Files.writeString(folder.resolve("noisy.ode"), "wiener w\nx'=w");
    Map<String, List<Object>> commands =
        Map.of(
            "o.tex",
            List.of("report", broken, "-o"),
            "o.json",
            List.of("simulate", exploding, "-o"),
            "o.svg",
            List.of("sweep", model, "--vary", "h=-2:-1:2", "-o"),
            "o.hilger",
            List.of("convert", noisy),
            "o.xml",
            List.of("convert", model));
    for (var command : commands.entrySet()) {
      Path output = Files.writeString(folder.resolve(command.getKey()), "mine");
      assertThat(hilger(command.getValue(), output).status()).as(command.getKey()).isEqualTo(1);
      assertThat(output).hasContent("mine");
    }
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void sarifIsValidAndPlacesEachFinding() throws IOException {
    Files.writeString(
        folder.resolve("child.hilger"),
        "extends \"a model.hilger\"\nparam a = 3\ntimescale {0, 1}\nparam h = 1\n");
    Result result = hilger("check", "--format", "sarif", folder, folder.resolve("missing.hilger"));
    try (InputStream schema = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      org.everit.json.schema.loader.SchemaLoader.load(
              new org.json.JSONObject(new org.json.JSONTokener(schema)))
          .validate(new org.json.JSONObject(result.out()));
    }
    assertThat(JsonParser.parseString(result.out()).toString())
        .contains(
            "\"ruleId\":\"check-failed\"",
            "\"level\":\"error\"",
            "a%20model.hilger",
            "\"executionSuccessful\":false")
        .contains(
            "child.hilger\"},\"region\":{\"startLine\":1,\"startColumn\":1,\"endLine\":1,\"endColumn\":25}");
  }

  @Test
  void aProgressBarShowsOnlyOnATerminal() {
    StringWriter err = new StringWriter();
    Main.run(
        new String[] {"sweep", model.toString(), "--vary", "a=0:1:2"},
        new Terminal(new StringWriter(), new PrintWriter(err), true, false));
    assertThat(err.toString()).startsWith("[###############               ] 1/2").endsWith("\r");
    assertThat(hilger("sweep", model, "--vary", "a=0:1:2").err()).isEmpty();
  }
}
