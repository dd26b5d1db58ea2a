package org.hilger.analysis;

/**
 * Threads with room for deep recursion, such as a chain of 20,000 lets. The stack is only reserved:
 * what a model does not use costs no memory.
 */
public final class DeepStack {
  private static final long BYTES = 512L << 20;

  private DeepStack() {}

  /** A daemon thread. Call everything in this package from one. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "hilger-analysis", BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
