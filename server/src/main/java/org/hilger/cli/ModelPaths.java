package org.hilger.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.SourceFiles;

/** The models that a path on the command line stands for. */
final class ModelPaths {
  private ModelPaths() {}

  /**
   * A file itself, or every model below a folder. Throws {@link Refusal} if a folder gives none.
   */
  static List<Path> modelsIn(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    String problem = "there is no .hilger file in " + path;
    // The dot makes the walk enter a folder that is itself a symbolic link.
    try (Stream<Path> all = Files.walk(path.resolve("."))) {
      List<Path> models =
          all.filter(SourceFiles::isModel)
              .map(file -> path.resolve(path.resolve(".").relativize(file)))
              .sorted()
              .toList();
      if (!models.isEmpty()) {
        return models;
      }
    } catch (IOException | UncheckedIOException e) {
      problem = "cannot read the folder " + path + ": " + e.getMessage();
    }
    throw new Refusal(
        Main.MISUSED,
        List.of(
            Diagnostic.error(
                Code.UNREADABLE_FILE, new Span(Source.ofFile(path, ""), 0, 0), problem)));
  }
}
