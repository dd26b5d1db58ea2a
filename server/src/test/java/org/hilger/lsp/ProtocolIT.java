package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the protocol demands of the server, whatever the model. */
class ProtocolIT {
  private static final String BARE = "{\"capabilities\": {}}";
  private static final String UNTITLED = "untitled:Untitled-1";
  private static final String DECAY =
      "param rate = 1\nstate x = 8\nx' = -rate*x\ncheck rate  >  2\nsimulate to 2\n";
  private static final Map<String, Object> WRITE =
      Map.of("uri", UNTITLED, "name", "rate", "value", 3);

  @TempDir Path folder;

  private static Map<String, Object> onRate(String uri) {
    return Map.of(
        "textDocument", Map.of("uri", uri),
        "position", Map.of("line", 2, "character", 7),
        "context", Map.of("includeDeclaration", true),
        "options", Map.of("tabSize", 2, "insertSpaces", true),
        "newName", "k");
  }

  @Test
  void onlyInitializeComesFirstAndOnlyExitFollowsShutdown() throws Exception {
    List<String> requests =
        List.of("textDocument/hover", "workspace/executeCommand", "shutdown", "no/suchMethod");
    try (Session session = new Session()) {
      for (String method : requests) {
        assertThat(session.refusal(method, onRate(UNTITLED)).getCode())
            .as(method)
            .isEqualTo(-32002);
      }
      session.open(UNTITLED, DECAY);
      session.initialize(BARE);
      assertThat(session.hover(UNTITLED, 0, 6)).as("the early text was dropped").isEqualTo("null");
      assertThat(session.refusal("initialize", Map.of("capabilities", Map.of())).getCode())
          .isEqualTo(-32600);
      session.ask("shutdown", null);
      session.open(UNTITLED, DECAY);
      session.close(UNTITLED);
      for (String method : requests) {
        assertThat(session.refusal(method, onRate(UNTITLED)).getCode())
            .as(method)
            .isEqualTo(-32600);
      }
      assertThat(session.refusal("initialize", Map.of()).getCode()).isEqualTo(-32600);
      assertThat(session.unread()).isEmpty();
      session.tell("exit", null);
      assertThat(session.process.waitFor()).isZero();
    }
  }

  @Test
  void exitWithoutShutdownEndsWithAFailure() throws Exception {
    try (Session session = new Session()) {
      session.tell("exit", null);
      assertThat(session.process.waitFor()).isOne();
    }
  }

  @Test
  void aFileThatIsNotOpenIsAnsweredFromDisk() throws Exception {
    String uri = Files.writeString(folder.resolve("decay.hilger"), DECAY).toUri().toString();
    Map<String, String> expected =
        Map.of(
            "documentSymbol", "\"rate\"",
            "hover", "rate",
            "codeLens", "refuted",
            "completion", "\"rate\"",
            "definition", uri,
            "references", uri,
            "prepareRename", "\"character\":6",
            "formatting", "check rate ",
            "semanticTokens/full", "[0,0,5,3,0");
    try (Session session = new Session(BARE)) {
      for (var each : expected.entrySet()) {
        String method = "textDocument/" + each.getKey();
        assertThat(session.ask(method, onRate(uri)).toString())
            .as(method)
            .contains(each.getValue());
        for (String absent : List.of(UNTITLED, uri + ".gone")) {
          assertThat(session.ask(method, onRate(absent)).toString()).as(method).isIn("null", "[]");
        }
      }
      assertThat(session.command("hilger.verdicts", Map.of("uri", uri)).toString())
          .contains("refuted")
          .doesNotContain("version");
      assertThat(session.ask("textDocument/rename", onRate(uri)).toString()).contains(uri);
      assertThat(session.refusal("textDocument/rename", onRate(UNTITLED)).getMessage())
          .contains("neither open nor a file");
      assertThat(session.unread()).isEmpty();
    }
  }

  @Test
  void aValueIsWrittenOnlyThroughAnEditorThatTakesEdits() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, DECAY);
      assertThat(session.command("hilger.writeValue", WRITE).getAsBoolean()).isFalse();
      assertThat(session.unread()).doesNotContain("workspace/applyEdit");
    }
  }

  @Test
  void aValueCountsAsWrittenOnlyIfTheEditorSaysSo() throws Exception {
    try (Session session =
        new Session("{\"capabilities\": {\"workspace\": {\"applyEdit\": true}}}")) {
      session.open(UNTITLED, DECAY);
      for (CompletableFuture<?> reply :
          List.of(
              CompletableFuture.completedFuture(null),
              CompletableFuture.completedFuture(Map.of()),
              CompletableFuture.completedFuture(Map.of("applied", false)),
              CompletableFuture.failedFuture(
                  new ResponseErrorException(new ResponseError(-32601, "no such method", null))))) {
        session.reply = reply;
        assertThat(session.command("hilger.writeValue", WRITE).getAsBoolean()).isFalse();
      }
      session.reply = CompletableFuture.completedFuture(Map.of("applied", true));
      assertThat(session.command("hilger.writeValue", WRITE).getAsBoolean()).isTrue();
      assertThat(session.await("workspace/applyEdit", any -> true).toString())
          .contains("\"newText\":\"3\"");
    }
  }

  @Test
  void anEditorThatListsNoKindsGetsOnlyTheFirstEighteen() throws Exception {
    try (Session session = new Session(BARE)) {
      session.open(UNTITLED, DECAY);
      JsonObject list = session.ask("textDocument/completion", onRate(UNTITLED)).getAsJsonObject();
      for (JsonElement items :
          List.of(
              list.get("items"), session.ask("textDocument/documentSymbol", onRate(UNTITLED)))) {
        assertThat(items.getAsJsonArray())
            .isNotEmpty()
            .allMatch(item -> item.getAsJsonObject().get("kind").getAsInt() <= 18);
      }
    }
  }

  @Test
  void everySpellingOfAnAddressNamesTheSameFile() throws Exception {
    Path models = Files.createDirectory(folder.resolve("my [1] 5% a+b"));
    Files.writeString(models.resolve("base.hilger"), "param a = -4");
    Path file = models.resolve("heir.hilger");
    String plain = file.toUri().toString();
    String path = file.toUri().getRawPath();
    List<String> spellings =
        List.of(
            "file://localhost" + path,
            "FILE://LocalHost" + path,
            "file:" + path,
            "file://" + file,
            plain.replace("+", "%2b").replace("heir.", "./heir."));
    try (Session session = new Session(BARE)) {
      for (String uri : spellings) {
        session.open(uri, "extends \"base.hilger\"\ncheck a > 0");
        session.awaitDiagnostics(uri, "a = −4");
        assertThat(session.lenses(plain).toString()).as(uri).contains("refuted");
        session.close(plain);
        session.awaitDiagnostics(uri, "[]");
      }
    }
  }
}
