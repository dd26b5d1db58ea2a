package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hilger.Packaged;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the packaged server over standard input and output. */
class ServerIT {
  private static final String BARE = "{\"capabilities\": {}}";
  private static final String RICH =
      """
      {"capabilities": {
        "textDocument": {"hover": {"contentFormat": ["markdown"]}, "publishDiagnostics": {"relatedInformation": true}},
        "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
        "window": {"showDocument": {"support": true}}}}
      """;
  private static final String UNTITLED = "untitled:Untitled-1";
  private static final String DECAY =
      "timescale Z\nparam β = 1\nstate x = 8\nx^Δ = -β*x^σ/2\nsimulate to 2\n";

  @TempDir Path folder;

  @Test
  void thePapersExampleIsUnderlinedExplainedAndSimulated() throws Exception {
    Path model = Packaged.ROOT.resolve("test-models/sica-morocco-in-full.hilger");
    String uri = model.toUri().toString();
    List<String> lines = Files.readAllLines(model);
    int h2 = lines.indexOf("check \"(H2)\" Γ2 < Γ1");
    try (Session session = new Session(RICH)) {
      session.open(uri, Files.readString(model));
      assertThat(session.awaitDiagnostics(uri, "check-failed").toString())
          .contains("1 − 1·1.72 = −0.72", "Γ2 = b4 = 0.886, Γ1 = a1 = 0.39")
          .contains(
              "{\"start\":{\"line\":%d,\"character\":13},\"end\":{\"line\":%d,\"character\":20}}"
                  .formatted(h2, h2));
      assertThat(session.hover(uri, lines.indexOf("claim M1 ≈ 5615.384615"), 6))
          .contains("markdown", "Λ/(β·λL + ν)", "5615.384615");
      JsonArray lenses = session.lenses(uri);
      assertThat(lenses.toString()).contains("✗ refuted", "✓ proved");
      JsonObject simulate = lenses.get(0).getAsJsonObject().getAsJsonObject("command");
      JsonObject run = session.ask("workspace/executeCommand", simulate).getAsJsonObject();
      assertThat(run.get("columns").toString()).isEqualTo("[\"t\",\"S\",\"I\",\"C\",\"A\"]");
      assertThat(run.getAsJsonArray("rows").get(7).getAsJsonArray().get(1).getAsDouble())
          .isCloseTo(5055.37103135, within(1e-7));
      Path page =
          Path.of(
              URI.create(
                  session.await("window/showDocument", any -> true).get("uri").getAsString()));
      assertThat(Files.readString(page)).contains("<svg", "SICA model for HIV in Morocco");
      session.ask("shutdown", null);
      session.tell("exit", null);
      assertThat(session.process.waitFor()).isZero();
      assertThat(page).doesNotExist();
    }
  }

  @Test
  void aBareClientGetsPlainTextAndColumnsInUtf16() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, "param 𝛽 = 1\r\ncheck 𝛽 > bta\r\nextends sica");
      assertThat(session.awaitDiagnostics(UNTITLED, "unknown-name").toString())
          .contains(
              "{\"start\":{\"line\":1,\"character\":11},\"end\":{\"line\":1,\"character\":14}}")
          .doesNotContain("relatedInformation");
      assertThat(session.hover(UNTITLED, 0, 6)).contains("plaintext").doesNotContain("**");
      assertThat(session.hover(UNTITLED, 99, 99)).isNotBlank();
    }
  }

  @Test
  void noTextOrMessageSilencesTheNextEdit() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, "");
      List<String> noise =
          List.of(
              "(".repeat(100_000),
              "\0\uFFFF\"",
              "state x = 0\nx' = cos(1e4*t)\nsimulate to 1e4",
              "check 9^9^9^9 > 1");
      for (int version = 2; version < 60; version++) {
        session.change(UNTITLED, version, noise.get(version % noise.size()));
      }
      session.tell("textDocument/didChange", Map.of("nonsense", 1));
      session
          .process
          .getOutputStream()
          .write("Content-Length: 5\r\n\r\n{oops".getBytes(StandardCharsets.UTF_8));
      session.change(UNTITLED, 60, "check 2 < 1");
      assertThat(session.awaitDiagnostics(UNTITLED, "check-failed").get("version").getAsInt())
          .isEqualTo(60);
      session.change(UNTITLED, 61, "check 1 < 2");
      assertThat(session.lenses(UNTITLED).toString()).contains("proved").doesNotContain("refuted");
      session.change(UNTITLED, 62, "check 1 < 0");
      assertThat(session.lenses(UNTITLED).toString()).contains("refuted").doesNotContain("proved");
    }
  }

  @Test
  void aChangeToABaseRechecksItsHeirs() throws Exception {
    Path base =
        Files.writeString(
            Files.createDirectory(folder.resolve("my models")).resolve("base.hilger"),
            "param a = 1\ncheck a > 0");
    String baseUri = base.toUri().toString();
    String child = base.resolveSibling("child.hilger").toUri().toString();
    try (Session session = new Session(RICH)) {
      session.await(
          "client/registerCapability", params -> params.toString().contains("*.{hilger,"));
      session.open(child, "extends \"base.hilger\"");
      session.awaitDiagnostics(child, "[]");
      session.open(baseUri, "param a = -2\ncheck a > 0");
      assertThat(session.awaitDiagnostics(child, "a = −2").toString()).contains(baseUri);
      session.close(baseUri);
      session.awaitDiagnostics(child, "[]");
      Files.writeString(base, "param a = -3\ncheck a > 0");
      session.tell(
          "workspace/didChangeWatchedFiles",
          Map.of("changes", List.of(Map.of("uri", baseUri, "type", 2))));
      session.awaitDiagnostics(child, "a = −3");
    }
  }

  @Test
  void aRunTakesValuesAndItsExportMatchesThePlotAfterAnEdit() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, DECAY);
      JsonObject run =
          session
              .command("hilger.simulate", Map.of("uri", UNTITLED, "set", Map.of("beta", 2)))
              .getAsJsonObject();
      assertThat(run.get("rows").toString()).isEqualTo("[[0.0,8.0],[1.0,4.0],[2.0,2.0]]");
      session.change(UNTITLED, 2, "state x = oops");
      assertThatThrownBy(() -> session.command("hilger.simulate", Map.of("uri", UNTITLED)))
          .hasMessageContaining("has no equation");
      assertThatThrownBy(() -> session.command("hilger.simulate", Map.of()))
          .hasMessageContaining("uri");
      assertThat(
              session
                  .command("hilger.exportCsv", Map.of("uri", UNTITLED))
                  .getAsJsonObject()
                  .get("csv")
                  .getAsString())
          .isEqualTo("t,x\n0,8\n1,4\n2,2\n");
      assertThat(session.command("hilger.libraryText", Map.of("name", "sica")).getAsString())
          .contains("template sica");
    }
  }

  @Test
  void aLongRunHoldsUpNoHoverAndCanBeCancelled() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(
          UNTITLED,
          "timescale P(1, 1)\nstate x = 1 \"level\"\nx' = sin(t) - x/10\nsimulate to 1\nsimulate to 3e6");
      CompletableFuture<Object> run =
          session.start(
              "workspace/executeCommand",
              Map.of(
                  "command",
                  "hilger.simulate",
                  "arguments",
                  List.of(Map.of("uri", UNTITLED, "run", 1))));
      assertThat(session.hover(UNTITLED, 1, 6)).contains("level");
      assertThat(run).as("the run is still going").isNotDone();
      // The result of cancel tells nothing: the server's reply may end the request first.
      run.cancel(true);
      assertThat(session.command("hilger.simulate", Map.of("uri", UNTITLED)).toString())
          .contains("rows");
    }
  }

  @Test
  void theServerEndsWhenTheEditorCloses() throws Exception {
    try (Session session = new Session(BARE)) {
      session.process.getOutputStream().close();
      assertThat(session.process.waitFor(60, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void aBareClientGetsPlainCompletionsAFlatOutlineAndACopyOfTheTemplate() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, "extends sica\nparam β=1\nsimu");
      Map<String, Object> document = Map.of("uri", UNTITLED);
      Map<String, Object> onBeta =
          Map.of("textDocument", document, "position", Map.of("line", 1, "character", 6));
      assertThat(
              session
                  .ask(
                      "textDocument/completion",
                      Map.of(
                          "textDocument", document, "position", Map.of("line", 2, "character", 4)))
                  .toString())
          .contains("simulate to 100")
          .doesNotContain("${");
      assertThat(
              session
                  .ask("textDocument/documentSymbol", Map.of("textDocument", document))
                  .toString())
          .contains("\"location\"");
      assertThat(
              session
                  .ask("textDocument/semanticTokens/full", Map.of("textDocument", document))
                  .toString())
          .contains("[0,0,7,3,0,0,8,4,7,0,1,0,5,3,0,0,6,1,1,1,0,2,1,4,0,");
      String copy =
          session
              .ask("textDocument/definition", onBeta)
              .getAsJsonArray()
              .get(0)
              .getAsJsonObject()
              .get("uri")
              .getAsString();
      assertThat(Files.readString(Path.of(URI.create(copy)))).contains("template sica");
      assertThatThrownBy(() -> session.ask("textDocument/prepareRename", onBeta))
          .hasMessageContaining("belongs to the template sica");
      session.ask("shutdown", null);
      session.tell("exit", null);
      session.process.waitFor();
      assertThat(Path.of(URI.create(copy))).doesNotExist();
    }
  }
}
