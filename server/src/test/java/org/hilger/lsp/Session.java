package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.hilger.Packaged;

/** An editor's side of the packaged server's standard input and output, in plain JSON. */
final class Session implements Endpoint, AutoCloseable {
  record Message(String method, JsonObject params) {}

  private static final int PATIENCE_SECONDS = 60;

  final Process process;
  private final RemoteEndpoint server;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();

  /** What the editor answers to each request of the server's. */
  volatile CompletableFuture<?> reply = CompletableFuture.completedFuture(null);

  Session(String initializeParams) throws Exception {
    this();
    initialize(initializeParams);
  }

  /** A server that has heard nothing yet. */
  Session() throws Exception {
    process =
        new ProcessBuilder(Packaged.JAVA, "-jar", Packaged.JAR, "lsp", "--stdio")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    MessageJsonHandler json =
        new MessageJsonHandler(
            Stream.of(
                    "initialize",
                    "shutdown",
                    "textDocument/hover",
                    "textDocument/codeLens",
                    "textDocument/completion",
                    "textDocument/documentSymbol",
                    "textDocument/semanticTokens/full",
                    "textDocument/definition",
                    "textDocument/prepareRename",
                    "textDocument/rename",
                    "textDocument/references",
                    "textDocument/formatting",
                    "workspace/executeCommand")
                .collect(
                    Collectors.toMap(
                        name -> name,
                        name -> JsonRpcMethod.request(name, JsonElement.class, Object.class))));
    server = new RemoteEndpoint(new StreamMessageConsumer(process.getOutputStream(), json), this);
    json.setMethodProvider(server);
    Thread reader =
        new Thread(() -> new StreamMessageProducer(process.getInputStream(), json).listen(server));
    reader.setDaemon(true);
    reader.start();
  }

  JsonElement initialize(String params) throws Exception {
    JsonElement offer = ask("initialize", JsonParser.parseString(params));
    tell("initialized", Map.of());
    return offer;
  }

  @Override
  public CompletableFuture<?> request(String method, Object params) {
    notify(method, params);
    return reply;
  }

  @Override
  public void notify(String method, Object params) {
    inbox.add(new Message(method, params instanceof JsonObject object ? object : new JsonObject()));
  }

  void tell(String method, Object params) {
    server.notify(method, params);
  }

  CompletableFuture<Object> start(String method, Object params) {
    return server.request(method, params);
  }

  JsonElement ask(String method, Object params) throws Exception {
    return new Gson().toJsonTree(start(method, params).get(PATIENCE_SECONDS, TimeUnit.SECONDS));
  }

  /** The error with which a request must be answered. */
  ResponseError refusal(String method, Object params) {
    Throwable thrown = catchThrowable(() -> ask(method, params));
    assertThat(thrown)
        .as("an error for %s", method)
        .hasCauseInstanceOf(ResponseErrorException.class);
    return ((ResponseErrorException) thrown.getCause()).getResponseError();
  }

  JsonElement command(String name, Map<String, Object> argument) throws Exception {
    return ask("workspace/executeCommand", Map.of("command", name, "arguments", List.of(argument)));
  }

  void open(String uri, String text) {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", "hilger", "version", 1, "text", text)));
  }

  void close(String uri) {
    tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri)));
  }

  void change(String uri, int version, String text) {
    tell(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "version", version),
            "contentChanges",
            List.of(Map.of("text", text))));
  }

  String hover(String uri, int line, int character) throws Exception {
    Map<String, Object> params =
        Map.of(
            "textDocument",
            Map.of("uri", uri),
            "position",
            Map.of("line", line, "character", character));
    return ask("textDocument/hover", params).toString();
  }

  JsonArray lenses(String uri) throws Exception {
    return ask("textDocument/codeLens", Map.of("textDocument", Map.of("uri", uri)))
        .getAsJsonArray();
  }

  /** The next message that passes a test; those before it are dropped. */
  JsonObject await(String method, Predicate<JsonObject> test) throws InterruptedException {
    while (true) {
      Message message = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertThat(message).as("a %s message", method).isNotNull();
      if (message.method.equals(method) && test.test(message.params)) {
        return message.params;
      }
    }
  }

  /** The methods of the messages that have come and were not awaited. */
  List<String> unread() {
    return inbox.stream().map(Message::method).toList();
  }

  JsonObject awaitDiagnostics(String uri, String words) throws InterruptedException {
    return await(
        "textDocument/publishDiagnostics",
        params -> params.get("uri").getAsString().equals(uri) && params.toString().contains(words));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
