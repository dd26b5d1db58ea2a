package org.hilger.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor's side of {@code hilger lsp}. */
final class Client implements LanguageClient, AutoCloseable {
  static final List<String> LAUNCHED = List.of("./hilger", "lsp");

  /** With no archive of classes. */
  static final List<String> AS_IN_EDITORS =
      List.of(
          Programs.JAVA,
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-Xms64m",
          "-jar",
          "server/target/hilger.jar",
          "lsp");

  final Process process;
  final LanguageServer server;
  private final ExecutorService reader = Executors.newCachedThreadPool();
  private int version;

  Client() throws IOException {
    this(LAUNCHED);
  }

  Client(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            process.getInputStream(),
            process.getOutputStream(),
            reader,
            consumer -> consumer);
    server = launcher.getRemoteProxy();
    Future<Void> unused = launcher.startListening();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    server.initialize(params).join();
  }

  static String uriOf(String model) {
    return Path.of("test-models", model + ".hilger").toUri().toString();
  }

  static String textOf(String model) {
    return Programs.read("test-models/" + model + ".hilger");
  }

  void open(String model, String text) {
    server
        .getTextDocumentService()
        .didOpen(
            new DidOpenTextDocumentParams(
                new TextDocumentItem(uriOf(model), "hilger", ++version, text)));
  }

  /** Gives β new last digits, so that nothing about the old text can be reused. */
  void edit(String model, String text) {
    String edited =
        text.replaceFirst("(?m)^(param β = [^\\s\"]+)", "$1*(1 + " + ++version + "e-9)");
    if (edited.equals(text)) {
      throw new IllegalArgumentException(model + " has no line for β");
    }
    server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uriOf(model), version),
                List.of(new TextDocumentContentChangeEvent(edited))));
  }

  CompletableFuture<Object> command(String name, String model) {
    return execute(name, Map.of("uri", uriOf(model)));
  }

  /** Asks what a plot needs when β's slider has moved, and waits for it. */
  void slide(String model) {
    Map<String, Object> run =
        Map.of("uri", uriOf(model), "set", Map.of("β", 0.3 + 1e-4 * ++version));
    CompletableFuture.allOf(execute("hilger.verdicts", run), execute("hilger.simulate", run))
        .join();
  }

  private CompletableFuture<Object> execute(String name, Map<String, Object> argument) {
    return server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams(name, List.of(argument)));
  }

  /** The server answers once the newest text is verified. */
  void awaitVerdicts(String model) {
    command("hilger.verdicts", model).join();
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return new CompletableFuture<>();
  }

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public void close() {
    server.exit();
    process.onExit().join();
    reader.shutdown();
  }
}
