package org.hilger.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Source;
import org.hilger.model.Model;
import org.hilger.syntax.SourceFiles;

/**
 * Finds the models that may share names with one: the open ones, those beside it and its bases, and
 * those in the workspace's folders.
 */
final class ModelSearch extends SimpleFileVisitor<Path> {
  private static final int MAX_FILES_IN_A_FOLDER = 50_000;

  private final Documents documents;
  private final List<Source> found = new ArrayList<>();
  private final Set<Path> tried = new HashSet<>();
  private final Set<String> omissions = new LinkedHashSet<>();
  private int visited;

  ModelSearch(Model model, Documents documents, List<Path> folders) {
    this.documents = documents;
    documents.all().forEach(snapshot -> found.add(snapshot.source()));
    model.lineage().files().stream()
        .flatMap(file -> file.source().path().map(Path::getParent).stream())
        .forEach(folder -> search(folder, 1));
    folders.forEach(folder -> search(folder, Integer.MAX_VALUE));
  }

  List<Source> found() {
    return found;
  }

  /** A sentence for each place that could not be searched. */
  List<String> omissions() {
    return List.copyOf(omissions);
  }

  private void search(Path folder, int depth) {
    visited = 0;
    try {
      // The dot keeps a folder whose own name is hidden from being skipped.
      Files.walkFileTree(folder.resolve("."), Set.of(FileVisitOption.FOLLOW_LINKS), depth, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (visited > MAX_FILES_IN_A_FOLDER) {
      omissions.add("Only the first 50,000 files of " + folder + " were searched.");
    }
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
    Cancellation.check();
    return isIgnored(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  private static boolean isIgnored(Path folder) {
    return String.valueOf(folder.getFileName()).matches("\\..+|node_modules");
  }

  @Override
  public FileVisitResult visitFile(Path entry, BasicFileAttributes unused) {
    Path file = entry.normalize();
    if (SourceFiles.isModel(file) && tried.add(file)) {
      try {
        found.add(documents.read(file));
      } catch (SourceFiles.Unreadable e) {
        omissions.add(file + " could not be read: " + e.getMessage() + ".");
      }
    }
    return ++visited > MAX_FILES_IN_A_FOLDER ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
  }

  /** Nothing is lost with a link that leads in a circle, or a file that has just gone. */
  @Override
  public FileVisitResult visitFileFailed(Path entry, IOException problem) {
    if (problem instanceof AccessDeniedException && !isIgnored(entry)) {
      omissions.add(entry.normalize() + " could not be read: permission denied.");
    }
    return FileVisitResult.CONTINUE;
  }
}
