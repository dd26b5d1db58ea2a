package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hilger.Packaged;
import org.junit.jupiter.api.Test;

/** Speaks to the packaged server in raw bytes, since a library would send no malformed message. */
class StormIT {
  private static final List<String> DOCUMENTS = List.of("untitled:a", "untitled:b", "untitled:c");
  private static final List<String> TEXTS =
      List.of(
          "extends sica\nparam β = 1",
          "(".repeat(10_000),
          "\0\uFFFF\"",
          "state x = 0\nx' = cos(1e4*t)\nsimulate to 1e4",
          "timescale Z\nstate x = 1\nx^Δ = 2 - 1.5*x\nverify stability\nsimulate to 9",
          "check 9^9^9^9 > 1",
          "");
  private static final List<String> REQUESTS =
      List.of(
          "hover",
          "completion",
          "codeLens",
          "signatureHelp",
          "definition",
          "references",
          "documentHighlight",
          "prepareRename",
          "rename",
          "documentSymbol",
          "semanticTokens/full",
          "inlayHint",
          "codeAction",
          "formatting",
          "foldingRange",
          "noSuchMethod");
  private static final List<String> BAD_BODIES =
      List.of(
          "{oops",
          "[]",
          "null",
          "42",
          "{}",
          " ",
          "[".repeat(50_000),
          "{\"jsonrpc\":\"2.0\",\"id\":\"never asked\",\"result\":1}",
          "{\"jsonrpc\":\"2.0\",\"method\":\"$/cancelRequest\"}",
          "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":7}}",
          "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didClose\",\"params\":null}");
  private static final List<String> BAD_HEADERS =
      List.of(
          "Content-Length: many\r\n\r\n",
          "Content-Type: text\r\n\r\n",
          "\r\n\r\n",
          "Content-Length: 0\r\n\r\n",
          "Content-Length: -4\r\n\r\n",
          "Content-Length: 2147483647\r\n\r\n",
          "stray words\n",
          "stray words");
  private static final List<Object> BAD_PARAMS =
      List.of(
          Map.of(),
          List.of(),
          7,
          "text",
          Map.of("textDocument", Map.of("uri", 1), "position", "here"));

  private final Map<Integer, JsonObject> answers = new ConcurrentHashMap<>();
  private final Map<String, JsonObject> lastDiagnostics = new ConcurrentHashMap<>();
  private final List<Integer> answeredTwice = new CopyOnWriteArrayList<>();
  private final Random random = new Random(8);
  private OutputStream out;
  private final List<String> asked = new ArrayList<>();

  @Test
  void everyRequestIsAnsweredAndTheLastTextsHaveTheLastWord() throws Exception {
    Process server =
        new ProcessBuilder(Packaged.JAVA, "-Xmx512m", "-jar", Packaged.JAR, "lsp")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      out = server.getOutputStream();
      Thread reader = new Thread(() -> listen(new BufferedInputStream(server.getInputStream())));
      reader.setDaemon(true);
      reader.start();
      ask("initialize", Map.of("capabilities", Map.of()));
      for (int version = 1; version <= 3_000; version++) {
        disturb(anyOf(DOCUMENTS), version);
      }
      open("untitled:a", 3_001, "check 2 < 1");
      open("untitled:b", 3_001, "check 1 < 2");
      open("untitled:c", 3_001, "check 2 < 1");
      tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", "untitled:c")));
      await(
          () ->
              answers.size() == asked.size()
                  && said("untitled:a").contains("check-failed")
                  && said("untitled:b").contains("3001"));
      assertThat(
              IntStream.range(0, asked.size())
                  .filter(id -> !answers.containsKey(id))
                  .mapToObj(asked::get))
          .isEmpty();
      ask("shutdown", Map.of());
      await(() -> answers.size() == asked.size());
      assertThat(answeredTwice).isEmpty();
      assertThat(
              answers.entrySet().stream()
                  .map(answer -> asked.get(answer.getKey()) + " → " + answer.getValue()))
          .filteredOn(answer -> answer.contains("newName") || answer.contains("arguments"))
          .isNotEmpty()
          .filteredOn(answer -> answer.contains("internal-error") || answer.contains("-32603"))
          .isEmpty();
      assertThat(said("untitled:a")).contains("check-failed", "\"version\":3001");
      assertThat(said("untitled:b")).contains("\"diagnostics\":[]", "\"version\":3001");
      assertThat(said("untitled:c")).contains("\"diagnostics\":[]");
    } finally {
      server.destroyForcibly();
    }
  }

  private void disturb(String uri, int version) throws IOException {
    Map<String, Object> document = Map.of("uri", uri, "version", version);
    switch (random.nextInt(12)) {
      case 0 -> open(uri, version, anyOf(TEXTS));
      case 1 -> tell("textDocument/didClose", Map.of("textDocument", document));
      case 2, 3 ->
          tell(
              "textDocument/didChange",
              Map.of(
                  "textDocument",
                  document,
                  "contentChanges",
                  List.of(Map.of("text", anyOf(TEXTS)))));
      case 4 ->
          tell(
              "textDocument/didChange",
              Map.of(
                  "textDocument",
                  document,
                  "contentChanges",
                  List.of(Map.of("text", "x", "range", anyRange()))));
      case 5 -> tell("$/cancelRequest", Map.of("id", asked.size() - random.nextInt(4)));
      case 6 -> send(anyOf(BAD_BODIES));
      case 7 -> out.write(anyOf(BAD_HEADERS).getBytes(StandardCharsets.UTF_8));
      case 8 ->
          ask(
              random.nextBoolean() ? "workspace/executeCommand" : "textDocument/" + anyOf(REQUESTS),
              anyOf(BAD_PARAMS));
      case 9 -> {
        ask(
            "workspace/executeCommand",
            Map.of(
                "command",
                anyOf(List.of("hilger.simulate", "hilger.verdicts", "hilger.flows", "none")),
                "arguments",
                List.of(document)));
        tell("$/cancelRequest", Map.of("id", asked.size() - 1));
      }
      default ->
          ask(
              "textDocument/" + anyOf(REQUESTS),
              Map.of(
                  "textDocument",
                  document,
                  "position",
                  anyPosition(),
                  "range",
                  anyRange(),
                  "newName",
                  "y",
                  "options",
                  Map.of("tabSize", 2, "insertSpaces", true),
                  "context",
                  Map.of("diagnostics", List.of(), "includeDeclaration", true, "triggerKind", 1)));
    }
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Map<String, Object> anyPosition() {
    List<Integer> places = List.of(-1, 0, 0, 1, 2, 6, Integer.MAX_VALUE);
    return Map.of("line", anyOf(places), "character", anyOf(places));
  }

  private Map<String, Object> anyRange() {
    return Map.of("start", anyPosition(), "end", anyPosition());
  }

  private void open(String uri, int version, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", "hilger", "version", version, "text", text)));
  }

  private void ask(String method, Object params) throws IOException {
    String request =
        new Gson()
            .toJson(
                Map.of("jsonrpc", "2.0", "id", asked.size(), "method", method, "params", params));
    asked.add(request);
    send(request);
  }

  private void tell(String method, Object params) throws IOException {
    send(new Gson().toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
  }

  private void send(String body) throws IOException {
    int length = body.getBytes(StandardCharsets.UTF_8).length;
    out.write(("Content-Length: " + length + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
    out.flush();
  }

  private String said(String uri) {
    return String.valueOf(lastDiagnostics.get(uri));
  }

  /** Gives up silently, so that the assertions after it say what is missing. */
  private static void await(BooleanSupplier done) throws InterruptedException {
    for (int waits = 0; waits < 1_200 && !done.getAsBoolean(); waits++) {
      Thread.sleep(50);
    }
  }

  private void listen(InputStream in) {
    try {
      StringBuilder header = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (header.append((char) next).toString().endsWith("\r\n\r\n")) {
          byte[] body = in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
          receive(
              JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject());
          header.setLength(0);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void receive(JsonObject message) {
    if (message.has("method")) {
      JsonObject params = message.getAsJsonObject("params");
      if (params != null && params.has("diagnostics")) {
        lastDiagnostics.put(params.get("uri").getAsString(), params);
      }
    } else if (message.has("id")
        && !message.get("id").isJsonNull()
        && answers.put(message.get("id").getAsInt(), message) != null) {
      answeredTwice.add(message.get("id").getAsInt());
    }
  }
}
