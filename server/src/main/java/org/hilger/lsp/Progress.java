package org.hilger.lsp;

import java.util.function.DoubleConsumer;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * Tells the editor how far a run has come, if it gave a token for that and the run takes a while.
 */
final class Progress implements DoubleConsumer, AutoCloseable {
  private static final long PAUSE_NANOS = 150_000_000;

  private final Editor editor;
  private final @Nullable Either<String, Integer> token;
  private long lastReport = System.nanoTime();
  private int percent = -1;

  Progress(Editor editor, @Nullable Either<String, Integer> token) {
    this.editor = editor;
    this.token = token;
  }

  @Override
  public void accept(double share) {
    if ((int) (100 * share) <= percent
        || token == null
        || System.nanoTime() - lastReport < PAUSE_NANOS) {
      return;
    }
    if (percent < 0) {
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Simulating");
      begin.setPercentage(0);
      send(begin);
    }
    percent = (int) (100 * share);
    lastReport = System.nanoTime();
    WorkDoneProgressReport report = new WorkDoneProgressReport();
    report.setPercentage(percent);
    send(report);
  }

  @Override
  public void close() {
    if (percent >= 0) {
      send(new WorkDoneProgressEnd());
    }
  }

  private void send(WorkDoneProgressNotification notification) {
    editor.client().notifyProgress(new ProgressParams(token, Either.forLeft(notification)));
  }
}
