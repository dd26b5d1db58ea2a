package org.hilger.eclipse;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.eclipse.core.runtime.Status;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.statushandlers.StatusManager;

/** The way back to the UI thread, and to the user. */
final class Ui {
  private Ui() {}

  static void later(Runnable work) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().getDisplay().isDisposed()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(work);
    }
  }

  /**
   * Hands an answer to the UI thread. One that never comes is dropped: the server's restart asks
   * again.
   */
  static <T> void when(CompletableFuture<T> answer, Consumer<T> use) {
    when(answer, use, problem -> {});
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handled here.
  static <T> void when(CompletableFuture<T> answer, Consumer<T> use, Consumer<String> fail) {
    answer.whenComplete(
        (result, problem) -> {
          Throwable cause = problem instanceof CompletionException ? problem.getCause() : problem;
          if (cause == null) {
            later(() -> use.accept(result));
          } else if (!(cause instanceof CancellationException)) {
            later(() -> fail.accept(String.valueOf(cause.getMessage())));
          }
        });
  }

  static void complain(String message) {
    StatusManager.getManager()
        .handle(Status.error(message), StatusManager.SHOW | StatusManager.LOG);
  }

  static void log(Exception problem) {
    StatusManager.getManager()
        .handle(Status.error("Hilger: " + problem.getMessage(), problem), StatusManager.LOG);
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
  }

  static boolean isDark(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5;
  }

  static Color colour(int rgb) {
    return new Color(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }
}
