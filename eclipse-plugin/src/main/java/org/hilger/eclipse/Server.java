package org.hilger.eclipse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/**
 * The one language server. It starts when it is first needed, and again after a crash. All messages
 * leave on one thread, in order, so that no caller ever waits for it.
 */
final class Server {
  static final Server INSTANCE = new Server();

  private static final int MAX_CRASHES = 5;
  private static final long CRASH_MEMORY_MS = 180_000;

  private final ExecutorService outbox =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Hilger");
            thread.setDaemon(true);
            return thread;
          });
  private final Deque<Long> crashes = new ArrayDeque<>();
  private volatile @Nullable ServerProcess running;
  private volatile boolean stopped;
  private @Nullable String failure;

  private Server() {}

  void tell(Consumer<LanguageServer> notification) {
    outbox.execute(() -> connect().ifPresent(process -> notification.accept(process.remote())));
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

  void stop() {
    stopped = true;
    Optional.ofNullable(running).ifPresent(ServerProcess::end);
  }

  private Optional<ServerProcess> connect() {
    if (running == null && failure == null && !stopped) {
      try {
        running = ServerProcess.start(ended -> outbox.execute(() -> crashed(ended)));
        Ui.later(() -> OpenModel.all().forEach(OpenModel::introduce));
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
