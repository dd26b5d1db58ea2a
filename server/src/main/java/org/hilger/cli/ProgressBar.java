package org.hilger.cli;

/** Shows how far a job has come, on a terminal alone, below what has been written so far. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long PAUSE_NANOS = 100_000_000;

  private final Terminal terminal;
  private final long total;
  private long done;
  private long lastShown = System.nanoTime() - PAUSE_NANOS;
  private String bar = "";

  ProgressBar(Terminal terminal, long total) {
    this.terminal = terminal;
    this.total = total;
  }

  void step(Runnable write) {
    done++;
    if (!terminal.isInteractive()) {
      write.run();
      return;
    }
    close();
    if (System.nanoTime() - lastShown >= PAUSE_NANOS) {
      int filled = (int) (WIDTH * done / total);
      bar = "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + done + "/" + total;
      lastShown = System.nanoTime();
    }
    write.run();
    terminal.flush();
    terminal.err().append(bar).flush();
  }

  @Override
  public void close() {
    if (!bar.isEmpty()) {
      terminal.err().append('\r').append(" ".repeat(bar.length())).append('\r').flush();
    }
  }
}
