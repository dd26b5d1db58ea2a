package org.hilger.lsp;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.Position;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;

/** One text with its analysis, and its findings if they have come in. */
record Known(Snapshot snapshot, Analysis analysis, Optional<Findings> findings) {
  /** For a request that cannot do without the findings. The next edit ends the wait. */
  static final long UNTIL_VERIFIED = Long.MAX_VALUE;

  /**
   * What is known of the newest text. An edit during the wait moves it on to the next text. Nothing
   * if the document is neither open nor a file that can be read.
   */
  static Optional<Known> await(Documents documents, String uri, long patienceMs)
      throws InterruptedException, ExecutionException {
    for (Optional<Snapshot> open = documents.find(uri);
        open.isPresent();
        open = documents.find(uri)) {
      Snapshot snapshot = open.get();
      try {
        return Optional.of(
            new Known(snapshot, snapshot.analysis().get(), findingsOf(snapshot, patienceMs)));
      } catch (CancellationException e) {
        if (documents.find(uri).equals(open)) {
          throw e;
        }
      }
    }
    return Uris.pathOf(uri).flatMap(file -> fromDisk(documents, uri, file, patienceMs > 0));
  }

  /** No check runs for a file that is not open, so a request that can use findings makes them. */
  private static Optional<Known> fromDisk(
      Documents documents, String uri, Path file, boolean withFindings) {
    try {
      Snapshot snapshot =
          new Snapshot(uri, Snapshot.UNOPENED, documents.read(file).text(), documents::read);
      Analysis analysis = Analysis.of(snapshot.source(), documents::read, Overrides.NONE);
      return Optional.of(
          new Known(
              snapshot,
              analysis,
              withFindings ? Optional.of(analysis.verify()) : Optional.empty()));
    } catch (SourceFiles.Unreadable e) {
      return Optional.empty();
    }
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
