package org.hilger.lsp;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.Position;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.model.Model;

/** One text with its analysis, and its findings if they have come in. */
record Known(Snapshot snapshot, Analysis analysis, Optional<Findings> findings) {
  /** For a request that cannot do without the findings. The next edit ends the wait. */
  static final long UNTIL_VERIFIED = Long.MAX_VALUE;

  /** What is known of the newest text. An edit during the wait moves it on to the next text. */
  static Optional<Known> await(Documents documents, String uri, long patienceMs)
      throws InterruptedException, ExecutionException {
    Snapshot tried = null;
    for (Snapshot snapshot = documents.find(uri).orElse(null);
        snapshot != null && !snapshot.equals(tried);
        snapshot = documents.find(uri).orElse(null)) {
      try {
        return Optional.of(
            new Known(snapshot, snapshot.analysis().get(), findingsOf(snapshot, patienceMs)));
      } catch (CancellationException e) {
        tried = snapshot;
      }
    }
    return Optional.empty();
  }

  private static Optional<Findings> findingsOf(Snapshot snapshot, long patienceMs)
      throws InterruptedException, ExecutionException {
    try {
      return Optional.of(snapshot.findings().get(patienceMs, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    }
  }

  Model model() {
    return analysis.model();
  }

  int offsetOf(Position position) {
    return Positions.offsetOf(position, snapshot.source());
  }
}
