package org.hilger.oracle;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Cancels work on the creating thread by its processor time, which a busy machine leaves alone. */
final class Allowance implements AutoCloseable {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Thread worker = Thread.currentThread();
  private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
  private final Duration each;
  private long deadline = Long.MAX_VALUE;

  @SuppressWarnings("FutureReturnValueIgnored") // It repeats until it is shut down.
  Allowance(Duration each) {
    this.each = each;
    watch.scheduleWithFixedDelay(this::cancelIfSpent, 0, 20, TimeUnit.MILLISECONDS);
  }

  /** Nothing if it took too long. */
  <T> Optional<T> spendOn(Supplier<T> work) {
    setDeadline(THREADS.getCurrentThreadCpuTime() + each.toNanos());
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      return Optional.empty();
    } finally {
      setDeadline(Long.MAX_VALUE);
      Thread.interrupted();
    }
  }

  private synchronized void setDeadline(long nanos) {
    deadline = nanos;
  }

  private synchronized void cancelIfSpent() {
    if (THREADS.getThreadCpuTime(worker.getId()) > deadline) {
      worker.interrupt();
    }
  }

  @Override
  public void close() {
    watch.shutdownNow();
  }
}
