package org.hilger.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Formatter;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SourceFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fmt", description = "Formats files, or all models in folders, in place.")
final class FormatCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--check",
      description =
          "Changes nothing: lists the files that would change, and fails if there are any.")
  private boolean checkOnly;

  FormatCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<Path> files = paths.stream().flatMap(path -> ModelPaths.modelsIn(path).stream()).toList();
    return files.stream().map(this::format).reduce(Main.FINE, Math::max);
  }

  private int format(Path file) {
    try {
      Source source = SourceFiles.read(file);
      List<Diagnostic> errors = Parser.parse(source).errors();
      errors.forEach(terminal::report);
      String text = Formatter.format(source);
      boolean changes = !text.equals(source.text());
      if (changes && checkOnly) {
        terminal.println(Terminal.printable(file.toString()));
      } else if (changes) {
        write(file, text);
      }
      return !errors.isEmpty() || (changes && checkOnly) ? Main.FAILED : Main.FINE;
    } catch (SourceFiles.Unreadable e) {
      terminal.report(e.at(new Span(Source.ofFile(file, ""), 0, 0), file.toString()));
    } catch (IOException e) {
      terminal.complain("cannot write " + file + ": " + OutputFile.reason(e));
    }
    return Main.MISUSED;
  }

  private static void write(Path file, String text) throws IOException {
    byte[] bytes =
        SourceFiles.encodeLike(Files.readAllBytes(file), text)
            .orElseThrow(
                () ->
                    new IOException(
                        "it holds bytes that are no characters, and they would be lost"));
    try (OutputFile out = new OutputFile(file)) {
      out.write(bytes);
      out.commit();
    }
  }
}
