package org.hilger.diagnostic;

import java.util.concurrent.CancellationException;

/** Long work is cancelled by interrupting its thread, and calls {@link #check} as it goes. */
public final class Cancellation {
  private Cancellation() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
