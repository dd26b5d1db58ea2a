package org.hilger.lsp;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.jspecify.annotations.Nullable;

/** The folders that the editor has open. */
final class Folders {
  private final Set<Path> paths = new CopyOnWriteArraySet<>();

  @SuppressWarnings("deprecation") // An editor with one folder may name it only in the older ways.
  void introduce(InitializeParams params) {
    paths.addAll(pathsOf(params.getWorkspaceFolders()));
    if (paths.isEmpty() && params.getRootUri() != null) {
      Uris.pathOf(params.getRootUri()).ifPresent(paths::add);
    }
    if (paths.isEmpty() && params.getRootPath() != null && !params.getRootPath().isEmpty()) {
      try {
        paths.add(Path.of(params.getRootPath()).toAbsolutePath().normalize());
      } catch (InvalidPathException e) {
        System.err.println("hilger: the editor's rootPath names no folder: " + e.getMessage());
      }
    }
  }

  void change(WorkspaceFoldersChangeEvent event) {
    pathsOf(event.getRemoved()).forEach(paths::remove);
    paths.addAll(pathsOf(event.getAdded()));
  }

  List<Path> paths() {
    return List.copyOf(paths);
  }

  private static List<Path> pathsOf(@Nullable List<WorkspaceFolder> folders) {
    return Objects.requireNonNullElse(folders, List.<WorkspaceFolder>of()).stream()
        .flatMap(folder -> Uris.pathOf(folder.getUri()).stream())
        .toList();
  }
}
