package org.hilger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.model.Lineage;
import org.hilger.model.Overrides;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SourceFiles;
import org.hilger.syntax.Statement;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a model, and the reading itself. */
final class ModelOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Gives a parameter or an initial state another value.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--timescale",
      paramLabel = "SET",
      description = "Replaces the time scale, as in '0.5*Z' or 'Z from 1'.")
  private @Nullable String timescale;

  /** Throws {@link Refusal} if one is malformed. */
  List<Statement.Setting> settings() {
    List<Diagnostic> errors = new ArrayList<>();
    List<Statement.Setting> values =
        settings.stream()
            .flatMap(text -> Parser.setting(Source.ofText("--set", text), errors).stream())
            .toList();
    if (!errors.isEmpty()) {
      throw new Refusal(Main.MISUSED, errors);
    }
    return values;
  }

  Optional<Source> timescale() {
    return Optional.ofNullable(timescale).map(text -> Source.ofText("--timescale", text));
  }

  /** Throws {@link Refusal} if the file cannot be read or an option does not fit it. */
  Analysis analyse(Path file) {
    List<Diagnostic> errors = new ArrayList<>();
    Overrides overrides =
        new Overrides(
            settings(), Map.of(), timescale().map(text -> Parser.timescale(text, errors)));
    Analysis analysis = Analysis.of(read(file, SourceFiles::read), SourceFiles::read, overrides);
    analysis.diagnostics().stream()
        .filter(d -> d.isError() && isOption(d.span().source()))
        .forEach(errors::add);

    if (!errors.isEmpty()) {
      throw new Refusal(Main.MISUSED, errors);
    }
    return analysis;
  }

  /** Also refuses a model whose text has errors, and shows them all. */
  Analysis analyseSound(Path file) {
    Analysis analysis = analyse(file);
    List<Diagnostic> errors = analysis.diagnostics().stream().filter(Diagnostic::isError).toList();
    if (!errors.isEmpty()) {
      throw new Refusal(Main.FAILED, errors);
    }
    return analysis;
  }

  static boolean isOption(Source text) {
    return text.path().isEmpty() && text.name().startsWith("--");
  }

  boolean changesModel() {
    return !settings.isEmpty() || timescale != null;
  }

  static Source read(Path file, Lineage.Reader reader) {
    try {
      return reader.read(file);
    } catch (SourceFiles.Unreadable e) {
      Diagnostic finding = e.at(new Span(Source.ofFile(file, ""), 0, 0), file.toString());
      throw new Refusal(
          finding.code() == Code.UNREADABLE_FILE ? Main.MISUSED : Main.FAILED, List.of(finding));
    }
  }
}
