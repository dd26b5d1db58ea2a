package org.hilger.lsp;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Source;
import org.hilger.model.Lineage;
import org.jspecify.annotations.Nullable;

/** One version of a document, and what is known of it so far. */
final class Snapshot {
  /** The version of a text that comes from disk. */
  static final int UNOPENED = Integer.MIN_VALUE;

  private final String uri;
  private final int version;
  private final Source source;
  private final Inputs inputs;
  private final CompletableFuture<Analysis> analysis = new CompletableFuture<>();
  private final CompletableFuture<Findings> findings = new CompletableFuture<>();
  private final Map<Diagnostic, List<Fix>> fixes = new ConcurrentHashMap<>();
  private volatile @Nullable Future<?> task;
  private volatile boolean lensesOutdated;

  Snapshot(String uri, int version, String text, Lineage.Reader files) {
    this.uri = uri;
    this.version = version;
    inputs = new Inputs(files);
    source =
        Uris.pathOf(uri)
            .map(path -> Source.ofFile(path, text))
            .orElseGet(() -> Source.ofText(uri.substring(uri.indexOf(':') + 1), text));
  }

  String uri() {
    return uri;
  }

  int version() {
    return version;
  }

  Source source() {
    return source;
  }

  Inputs inputs() {
    return inputs;
  }

  CompletableFuture<Analysis> analysis() {
    return analysis;
  }

  CompletableFuture<Findings> findings() {
    return findings;
  }

  /** An editor asks at every move of the cursor, and a fix may need a search. */
  List<Fix> fixesOf(Diagnostic finding, Supplier<List<Fix>> search) {
    List<Fix> known = fixes.get(finding);
    if (known == null) {
      known = search.get();
      fixes.put(finding, known);
    }
    return known;
  }

  void start(Future<?> work) {
    task = work;
  }

  /** Stops the work, and wakes whoever waits for it. */
  void cancel() {
    Future<?> work = task;
    if (work != null) {
      work.cancel(true);
    }
    analysis.cancel(false);
    findings.cancel(false);
  }

  /** The editor shows lenses that the findings will outdate, and will not ask again by itself. */
  void markLensesOutdated() {
    lensesOutdated = true;
  }

  boolean areLensesOutdated() {
    return lensesOutdated;
  }
}
