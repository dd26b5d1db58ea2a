package org.hilger.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.editing.Family;
import org.hilger.editing.Navigation;
import org.hilger.model.Model;
import org.hilger.syntax.SourceFiles;

/** References and renaming, across the files of the workspace. */
final class Renaming {
  private static final int MAX_ENTRIES_VISITED = 50_000;

  private final Documents documents;
  private final Editor editor;

  Renaming(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  List<Location> references(Known known, Position position, boolean withDeclarations) {
    return familyAt(known, position).stream()
        .flatMap(family -> family.mentions().stream())
        .filter(mention -> withDeclarations || !mention.span().equals(mention.symbol().span()))
        .map(mention -> documents.links().locate(mention.span()))
        .toList();
  }

  static List<DocumentHighlight> highlights(Known known, Position position) {
    return Navigation.mentionAt(known.model(), known.offsetOf(position)).stream()
        .flatMap(
            here ->
                Navigation.mentions(known.model()).stream()
                    .filter(other -> other.symbol().span().equals(here.symbol().span())))
        .map(mention -> new DocumentHighlight(Positions.rangeOf(mention.span())))
        .toList();
  }

  static Range prepare(Known known, Position position) {
    Navigation.Mention mention =
        Navigation.mentionAt(known.model(), known.offsetOf(position)).orElseThrow(Renaming::noName);
    Optional<String> reason = Family.whyFixed(known.model(), mention.symbol());
    if (reason.isPresent()) {
      throw Futures.error(ResponseErrorCode.RequestFailed, reason.get());
    }
    return Positions.rangeOf(mention.span());
  }

  WorkspaceEdit rename(Known known, Position position, String name) {
    try {
      return documents
          .links()
          .convert(familyAt(known, position).orElseThrow(Renaming::noName).rename(name.strip()));
    } catch (IllegalArgumentException e) {
      throw Futures.error(ResponseErrorCode.RequestFailed, String.valueOf(e.getMessage()));
    }
  }

  private static RuntimeException noName() {
    return Futures.error(
        ResponseErrorCode.RequestFailed, "only a parameter, a state or a let can be renamed");
  }

  private Optional<Family> familyAt(Known known, Position position) {
    return Navigation.mentionAt(known.model(), known.offsetOf(position))
        .map(
            mention ->
                new Family(
                    known.model(), mention.symbol(), neighbours(known.model()), documents::read));
  }

  /**
   * The open models, those in the workspace's folders, and those beside the model and its bases.
   */
  private Set<Path> neighbours(Model model) {
    Set<Path> found = new LinkedHashSet<>(documents.openPaths());
    editor.folders().forEach(folder -> collect(folder, Integer.MAX_VALUE, found));
    model.lineage().files().stream()
        .flatMap(file -> file.source().path().map(Path::getParent).stream())
        .forEach(folder -> collect(folder, 1, found));
    return found;
  }

  private static void collect(Path root, int depth, Set<Path> found) {
    try {
      Files.walkFileTree(
          root.resolve("."),
          Set.of(),
          depth,
          new SimpleFileVisitor<>() {
            private int visited;

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
              return String.valueOf(folder.getFileName()).matches("\\..+|node_modules")
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes unused) {
              if (SourceFiles.isModel(file)) {
                found.add(file.normalize());
              }
              return ++visited < MAX_ENTRIES_VISITED
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.TERMINATE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unused) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
