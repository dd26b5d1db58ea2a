package org.hilger.lsp;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.analysis.DeepStack;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.verify.Guard;
import org.jspecify.annotations.Nullable;

/** Runs requests off the thread that reads messages, so that a long one holds up no other. */
final class Futures {
  private static final ExecutorService REQUESTS = Executors.newCachedThreadPool(DeepStack::thread);

  private Futures() {}

  /**
   * Cancelling the answer interrupts the work. Whatever else goes wrong becomes an error response.
   */
  static <T extends @Nullable Object> CompletableFuture<T> answer(Callable<T> work) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    Future<?> task = REQUESTS.submit(() -> complete(answer, work));
    detach(
        answer.whenComplete(
            (result, problem) -> task.cancel(problem instanceof CancellationException)));
    return answer;
  }

  private static <T extends @Nullable Object> void complete(
      CompletableFuture<T> answer, Callable<T> work) {
    try {
      answer.complete(work.call());
    } catch (ResponseErrorException e) {
      answer.completeExceptionally(e);
    } catch (CancellationException | InterruptedException e) {
      answer.cancel(false);
    } catch (Exception | VirtualMachineError e) {
      Diagnostic finding = Guard.findingFor(e, new Span(Source.ofText("", ""), 0, 0));
      String place =
          finding.span().source().path().isPresent() ? "line " + finding.span().line() + ": " : "";
      answer.completeExceptionally(
          error(
              ResponseErrorCode.RequestFailed,
              place + finding.message() + " [" + finding.code().id() + "]"));
    }
  }

  static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  /** For work that nobody waits for: a failure goes to the log. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static void detach(CompletableFuture<?> future) {
    future.whenComplete(
        (result, problem) -> {
          Throwable cause = problem instanceof CompletionException ? problem.getCause() : problem;
          if (cause != null
              && !(cause instanceof CancellationException
                  || cause instanceof ResponseErrorException)) {
            System.err.println("hilger: " + cause);
          }
        });
  }
}
