package org.hilger.cli;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Severity;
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
    JSON,
    SARIF
  }

  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--format", paramLabel = "text|json|sarif", description = "The default is text.")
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
    SarifReport sarif = new SarifReport();
    for (Path file : paths.stream().flatMap(path -> modelsIn(path).stream()).toList()) {
      CheckedFile checked = check(file);
      if (checked.count(Severity.ERROR) > 0 || (strict && checked.count(Severity.WARNING) > 0)) {
        status = Math.max(status, Main.FAILED);
      }
      if (format == Format.JSON) {
        reports.add(JsonReport.of(checked));
      } else if (format == Format.SARIF) {
        checked.diagnostics().forEach(sarif::add);
      } else if (checked.result().isPresent()) {
        TextReport.print(checked, checked.result().get(), terminal);
        terminal.flush();
      }
    }
    if (format == Format.JSON) {
      terminal.println(JsonReport.document(reports));
    } else if (format == Format.SARIF) {
      terminal.println(sarif.document(status != Main.MISUSED));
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
      note(refusal);
      return new CheckedFile(file, refusal.diagnostics(), Optional.empty());
    }
  }

  private List<Path> modelsIn(Path path) {
    try {
      return ModelPaths.modelsIn(path);
    } catch (Refusal refusal) {
      note(refusal);
      return List.of();
    }
  }

  private void note(Refusal refusal) {
    status = Math.max(status, refusal.status());
    refusal.diagnostics().forEach(terminal::report);
  }
}
