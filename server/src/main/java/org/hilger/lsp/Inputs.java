package org.hilger.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Source;
import org.hilger.model.Lineage;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.jspecify.annotations.Nullable;

/** The files that one analysis rests on, as they were when it read them or found them missing. */
final class Inputs implements Lineage.Reader {
  /** A table is too large to be read again for a comparison. */
  private record Stamp(Instant written, long size, @Nullable Object identity) {}

  /** A file system's clock lags behind the system's by up to this. */
  private static final Duration TICK = Duration.ofMillis(20);

  private final Lineage.Reader files;
  private final Map<Path, Optional<String>> models = new HashMap<>();
  private final Map<Path, Optional<Stamp>> tables = new HashMap<>();
  private volatile boolean changedWhileRead;

  Inputs(Lineage.Reader files) {
    this.files = files;
  }

  Analysis analyse(Source source, Overrides overrides) {
    Instant start = Instant.now().minus(TICK);
    Analysis analysis = Analysis.of(source, this, overrides);
    analysis.model().lineage().basePaths().forEach(path -> noteTable(path, start));
    return analysis;
  }

  /** Under the lock, so that no edit falls between reading a text and noting it. */
  @Override
  public synchronized Source read(Path path) throws SourceFiles.Unreadable {
    Path file = path.toAbsolutePath().normalize();
    models.put(file, Optional.empty());
    Source source = files.read(path);
    models.put(file, Optional.of(source.text()));
    return source;
  }

  private synchronized void noteTable(Path path, Instant start) {
    if (!models.containsKey(path)) {
      Optional<Stamp> stamp = stampOf(path);
      tables.put(path, stamp);
      if (stamp
          .map(Stamp::written)
          .filter(time -> time.isAfter(start) && !time.isAfter(Instant.now()))
          .isPresent()) {
        changedWhileRead = true;
      }
    }
  }

  /** For a file that the editor says has changed. Of a table, its word is taken. */
  synchronized boolean areOutdatedBy(Path file) {
    return tables.containsKey(file)
        || (models.containsKey(file) && !textOf(file).equals(models.get(file)));
  }

  /** Looks at every file, and holds no lock meanwhile, since a disk may be slow. */
  boolean areOutdated() {
    return changedWhileRead
        || copyOf(models).entrySet().stream()
            .anyMatch(model -> !textOf(model.getKey()).equals(model.getValue()))
        || copyOf(tables).entrySet().stream()
            .anyMatch(table -> !stampOf(table.getKey()).equals(table.getValue()));
  }

  private synchronized <T> Map<Path, T> copyOf(Map<Path, T> noted) {
    return Map.copyOf(noted);
  }

  private Optional<String> textOf(Path file) {
    try {
      return Optional.of(files.read(file).text());
    } catch (SourceFiles.Unreadable e) {
      return Optional.empty();
    }
  }

  private static Optional<Stamp> stampOf(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(
              new Stamp(file.lastModifiedTime().toInstant(), file.size(), file.fileKey()))
          .filter(unused -> Files.isReadable(path));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
