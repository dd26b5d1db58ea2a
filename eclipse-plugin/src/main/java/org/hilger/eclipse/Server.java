package org.hilger.eclipse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/**
 * The one language server. It starts when it is first needed, and again after a crash. All messages
 * leave on one thread, in order, so that no caller ever waits for it.
 */
final class Server {
  static final Server INSTANCE = new Server();

  private static final int MAX_CRASHES = 5;
  private static final long FAREWELL_SECONDS = 10;
  private static final long CRASH_MEMORY_MS = 180_000;

  private final ExecutorService outbox =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Hilger");
            thread.setDaemon(true);
            return thread;
          });
  private final Deque<Long> crashes = new ArrayDeque<>();

  /** The open texts, as the running server has them. A new server gets them first. */
  private final Map<String, TextDocumentItem> texts = new LinkedHashMap<>();

  private volatile @Nullable ServerProcess running;
  private volatile boolean stopped;
  private @Nullable String failure;

  private Server() {}

  /** Opens a text on the server, or changes it if it is open. */
  void sync(TextDocumentItem text) {
    outbox.execute(
        () -> {
          Optional<ServerProcess> process = connect();
          boolean isNew = texts.put(text.getUri(), text) == null;
          process.ifPresent(server -> server.send(text, isNew));
        });
  }

  void close(String uri) {
    var closed = new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri));
    outbox.execute(
        () -> {
          texts.remove(uri);
          tellNow(server -> server.getTextDocumentService().didClose(closed));
        });
  }

  /** News is of no use to a server that starts later, so this starts none. */
  void tell(Consumer<LanguageServer> notification) {
    outbox.execute(() -> tellNow(notification));
  }

  private void tellNow(Consumer<LanguageServer> notification) {
    Optional.ofNullable(running).map(ServerProcess::remote).ifPresent(notification);
  }

  /** Cancelling the answer cancels the request. */
  <T> CompletableFuture<T> ask(Function<LanguageServer, CompletableFuture<T>> request) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    outbox.execute(
        () ->
            connect()
                .ifPresentOrElse(
                    process -> process.forward(request, answer, outbox),
                    () -> answer.completeExceptionally(new IllegalStateException(failure))));
    return answer;
  }

  /** Opening a model gives a server that failed another chance. */
  void forgive() {
    outbox.execute(() -> failure = null);
  }

  /** Says goodbye after all other messages. A server that hangs is ended all the same. */
  void stop() {
    stopped = true;
    ServerProcess last = running;
    if (last == null) {
      return;
    }
    CompletableFuture.runAsync(() -> running = null, outbox)
        .thenComposeAsync(unused -> last.shutDown(), outbox)
        .orTimeout(FAREWELL_SECONDS, TimeUnit.SECONDS)
        .exceptionally(problem -> null)
        .join();
    last.end();
  }

  private Optional<ServerProcess> connect() {
    if (running == null && failure == null && !stopped) {
      try {
        ServerProcess started = ServerProcess.start(ended -> outbox.execute(() -> crashed(ended)));
        running = started;
        texts.values().forEach(text -> started.send(text, true));
        Ui.later(
            () -> {
              OpenModel.all().forEach(OpenModel::refresh);
              PlotView.runAgain();
            });
      } catch (IOException e) {
        giveUp("Hilger's server could not start: " + e.getMessage());
      }
    }
    return Optional.ofNullable(running);
  }

  private void crashed(ServerProcess ended) {
    if (stopped || !ended.equals(running)) {
      return;
    }
    running = null;
    long now = System.currentTimeMillis();
    crashes.removeIf(time -> now - time > CRASH_MEMORY_MS);
    crashes.add(now);
    if (crashes.size() < MAX_CRASHES) {
      connect();
    } else {
      giveUp(
          "Hilger's server has stopped "
              + MAX_CRASHES
              + " times in three minutes: "
              + ended.lastWords());
    }
  }

  private void giveUp(String reason) {
    failure = reason + "\nOpen a model again to retry.";
    crashes.clear();
    Ui.complain(failure);
  }
}
