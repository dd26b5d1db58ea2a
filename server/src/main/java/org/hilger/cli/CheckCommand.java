package org.hilger.cli;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Shows the diagnostics and verdicts of files, or of all models in folders.")
final class CheckCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--format", paramLabel = "text|json", description = "The default is text.")
  private Format format = Format.TEXT;

  @Option(names = "--strict", description = "Fails on warnings too.")
  private boolean strict;

  @Mixin private ModelOptions options = new ModelOptions();

  private int status = Main.FINE;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    JsonArray reports = new JsonArray();
    for (Path file : paths.stream().flatMap(path -> modelsIn(path).stream()).toList()) {
      CheckedFile checked = check(file);
      if (checked.count(Severity.ERROR) > 0 || (strict && checked.count(Severity.WARNING) > 0)) {
        status = Math.max(status, Main.FAILED);
      }
      if (format == Format.JSON) {
        reports.add(JsonReport.of(checked));
      } else if (checked.result().isPresent()) {
        TextReport.print(checked, checked.result().get(), terminal);
        terminal.flush();
      }
    }
    if (format == Format.JSON) {
      terminal.println(JsonReport.document(reports));
    }
    return status;
  }

  private CheckedFile check(Path file) {
    try {
      Analysis analysis = options.analyse(file);
      Findings findings = analysis.verify();
      return new CheckedFile(
          file, findings.diagnostics(), Optional.of(new CheckedFile.Result(analysis, findings)));
    } catch (Refusal refusal) {
      status = Math.max(status, refusal.status());
      refusal.diagnostics().forEach(terminal::report);
      return new CheckedFile(file, refusal.diagnostics(), Optional.empty());
    }
  }

  private List<Path> modelsIn(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    String problem = "there is no .hilger file in " + path;
    // The dot makes the walk enter a folder that is itself a symbolic link.
    try (Stream<Path> all = Files.walk(path.resolve("."))) {
      List<Path> models =
          all.filter(CheckCommand::isModel)
              .map(file -> path.resolve(path.resolve(".").relativize(file)))
              .sorted()
              .toList();
      if (!models.isEmpty()) {
        return models;
      }
    } catch (IOException | UncheckedIOException e) {
      problem = "cannot read the folder " + path + ": " + e.getMessage();
    }
    terminal.report(
        Diagnostic.error(Code.UNREADABLE_FILE, new Span(Source.ofFile(path, ""), 0, 0), problem));
    status = Main.MISUSED;
    return List.of();
  }

  /** Names that start with a dot are editors' locks and the like. */
  private static boolean isModel(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".hilger") && !name.startsWith(".") && !Files.isDirectory(file);
  }
}
