package org.hilger.data;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hilger.expr.Table;
import org.hilger.syntax.SourceFiles;

/**
 * Reads tables from disk, and keeps the last few, since a model is read again at each keystroke.
 */
public final class TableFiles {
  private record Key(Path path, FileTime changed, long size, String column, boolean linear) {}

  private static final int MAX_KEPT = 32;

  /** A file this young could change again within one tick of the file system's clock. */
  private static final long SETTLING_MS = 2_000;

  private static final Map<Key, SoftReference<Table>> KEPT = new ConcurrentHashMap<>();

  private TableFiles() {}

  /** Also throws {@link BadTable}. */
  public static Table read(Path path, String column, boolean linear) throws SourceFiles.Unreadable {
    if (path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xls[xmb]?|ods|numbers)")) {
      throw new BadTable("it is a workbook; save its sheet as CSV");
    }
    Optional<Key> key = keyOf(path, column, linear);
    Table table = key.map(KEPT::get).map(SoftReference::get).orElse(null);
    if (table == null) {
      table = TableReader.read(SourceFiles.readLarge(path).text(), column, linear);
      if (KEPT.size() >= MAX_KEPT) {
        KEPT.clear();
      }
      if (key.isPresent()) {
        KEPT.put(key.get(), new SoftReference<>(table));
      }
    }
    return table;
  }

  private static Optional<Key> keyOf(Path path, String column, boolean linear) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(
              new Key(path.toRealPath(), file.lastModifiedTime(), file.size(), column, linear))
          .filter(key -> System.currentTimeMillis() - key.changed.toMillis() > SETTLING_MS);
    } catch (IOException e) {
      // Reading it will say what is wrong.
      return Optional.empty();
    }
  }
}
