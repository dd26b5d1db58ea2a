package org.hilger.eclipse;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageServer;
import org.osgi.framework.FrameworkUtil;

/** The bundled server, running on the Java that runs Eclipse. */
final class ServerProcess {
  private static final int START_SECONDS = 120;
  private static final String CAPABILITIES =
      """
      {"textDocument": {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}},
       "workspace": {"codeLens": {"refreshSupport": true}}}
      """;

  private final Process process;
  private final LanguageServer remote;
  private final Set<CompletableFuture<?>> unanswered = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<String> lastWords = new CompletableFuture<>();

  private ServerProcess(Process process, Consumer<ServerProcess> onEnd) {
    this.process = process;
    ExecutorService threads = Executors.newCachedThreadPool();
    var launcher =
        LSPLauncher.createClientLauncher(
            new Client(),
            process.getInputStream(),
            process.getOutputStream(),
            threads,
            consumer -> consumer);
    remote = launcher.getRemoteProxy();
    Future<Void> listening = launcher.startListening();
    threads.execute(
        () -> {
          // Standard error closes when the process ends.
          lastWords.complete(
              process
                  .errorReader(StandardCharsets.UTF_8)
                  .lines()
                  .filter(line -> !line.startsWith("\t"))
                  .reduce((a, b) -> b)
                  .orElse("it gave no reason"));
          unanswered.forEach(
              answer -> answer.completeExceptionally(new IOException("the server has stopped")));
          listening.cancel(true);
          threads.shutdown();
          onEnd.accept(this);
        });
  }

  static ServerProcess start(Consumer<ServerProcess> onEnd) throws IOException {
    File jar =
        new File(
            FileLocator.toFileURL(
                    FrameworkUtil.getBundle(ServerProcess.class).getEntry("server/hilger.jar"))
                .getPath());
    String java = new File(System.getProperty("java.home"), "bin/java").getPath();
    // Java's own warnings would go to standard output, which is the protocol's channel.
    ProcessBuilder builder =
        new ProcessBuilder(
                java,
                "-Xlog:disable",
                "-Xlog:all=warning:stderr",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:+UseSerialGC",
                // The quick compiler alone gives the first verdicts sooner, in less memory.
                "-XX:TieredStopAtLevel=1",
                "-Xms64m",
                "-jar",
                jar.getName(),
                "lsp")
            .directory(jar.getParentFile());
    if (Platform.OS_LINUX.equals(Platform.getOS())) {
      // Java decodes file names by the locale, and must do so as UTF-8.
      builder.environment().put("LC_ALL", "C.UTF-8");
    }
    ServerProcess server = new ServerProcess(builder.start(), onEnd);
    try {
      server.initialize();
      return server;
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      server.end();
      throw new IOException(server.lastWords() + " (with " + java + ")", e);
    }
  }

  private void initialize() throws ExecutionException, TimeoutException, InterruptedException {
    InitializeParams params = new InitializeParams();
    params.setProcessId((int) ProcessHandle.current().pid());
    params.setCapabilities(new Gson().fromJson(CAPABILITIES, ClientCapabilities.class));
    params.setInitializationOptions(Map.of("plotPanel", true, "outdatedNotices", true));
    CompletableFuture<InitializeResult> answer = new CompletableFuture<>();
    forward(server -> server.initialize(params), answer, Runnable::run);
    Highlighter.useLegend(
        answer
            .get(START_SECONDS, TimeUnit.SECONDS)
            .getCapabilities()
            .getSemanticTokensProvider()
            .getLegend());
    remote.initialized(new InitializedParams());
  }

  LanguageServer remote() {
    return remote;
  }

  void send(TextDocumentItem text, boolean isNew) {
    if (isNew) {
      remote.getTextDocumentService().didOpen(new DidOpenTextDocumentParams(text));
    } else {
      remote
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(text.getUri(), text.getVersion()),
                  List.of(new TextDocumentContentChangeEvent(text.getText()))));
    }
  }

  // Each outcome goes to the answer. An answer is known by its identity.
  @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
  <T> void forward(
      Function<LanguageServer, CompletableFuture<T>> request,
      CompletableFuture<T> answer,
      Executor outbox) {
    unanswered.add(answer);
    if (lastWords.isDone()) {
      answer.completeExceptionally(new IOException("the server has stopped"));
    }
    CompletableFuture<T> sent = answer.isDone() ? answer : request.apply(remote);
    sent.whenComplete(
        (result, problem) -> {
          if (problem == null) {
            answer.complete(result);
          } else {
            answer.completeExceptionally(problem);
          }
        });
    answer.whenCompleteAsync(
        (result, problem) -> {
          unanswered.remove(answer);
          if (answer.isCancelled()) {
            sent.cancel(true);
          }
        },
        outbox);
  }

  String lastWords() {
    return lastWords.completeOnTimeout("it does not answer", 2, TimeUnit.SECONDS).join();
  }

  /** Completes when the process has ended. */
  CompletableFuture<Process> shutDown() {
    CompletableFuture<Object> agreed = new CompletableFuture<>();
    forward(LanguageServer::shutdown, agreed, Runnable::run);
    return agreed.thenRun(remote::exit).thenCompose(unused -> process.onExit());
  }

  /** A gentle end lets the server delete its temporary files. */
  void end() {
    process.toHandle().destroy();
  }
}
