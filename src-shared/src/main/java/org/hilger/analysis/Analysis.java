package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.model.Lineage;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.SourceFiles;
import org.hilger.verify.Guard;
import org.hilger.verify.Verification;
import org.hilger.verify.Verifier;

/** One text, with its names resolved. Creating it is quick; {@link #verify} is the costly part. */
public final class Analysis {
  private final Model model;
  private final List<Diagnostic> fatal;

  private Analysis(Model model, List<Diagnostic> fatal) {
    this.model = model;
    this.fatal = fatal;
  }

  /** Never throws because of the text: whatever is wrong with it is among the diagnostics. */
  public static Analysis of(Source source, Lineage.Reader reader, Overrides overrides) {
    Span start = new Span(source, 0, 0);
    List<Diagnostic> fatal = new ArrayList<>();
    Optional<Model> model = Optional.empty();
    try {
      SourceFiles.requireSmall(source.text().length());
      model = Guard.attempt(start, fatal::add, () -> Model.of(source, reader, overrides));
    } catch (SourceFiles.Unreadable e) {
      fatal.add(e.at(start, source.shortName()));
    }
    return new Analysis(
        model.orElseGet(() -> Model.of(Source.ofText(source.name(), ""), reader, Overrides.NONE)),
        List.copyOf(fatal));
  }

  /** The text with one run's values, and that run as its default. */
  public Analysis ofRun(int run) {
    return new Analysis(model.ofRun(run), fatal);
  }

  public Model model() {
    return model;
  }

  /** What is wrong with the text itself, placed in this file. */
  public List<Diagnostic> diagnostics() {
    return shown(List.of());
  }

  /** Can be cancelled by interrupting the thread. */
  public Findings verify() {
    Verification verification = Verifier.verify(model);
    return new Findings(shown(verification.diagnostics()), verification);
  }

  /** Where a line stands in this file: an inherited one stands on 'extends'. */
  public Span placeOf(Span span) {
    return model.lineage().shown(span);
  }

  /** Moves a finding on an inherited line to the 'extends' line, and links it to its source. */
  public Diagnostic placed(Diagnostic diagnostic) {
    Span place = placeOf(diagnostic.span());
    return place.equals(diagnostic.span())
        ? diagnostic
        : diagnostic
            .withRelated(diagnostic.span(), "inherited from " + Places.describe(diagnostic.span()))
            .movedTo(place);
  }

  private List<Diagnostic> shown(List<Diagnostic> verified) {
    return Stream.of(fatal, model.diagnostics(), verified)
        .flatMap(List::stream)
        .filter(diagnostic -> !isAllowed(diagnostic))
        .map(this::placed)
        .distinct()
        .sorted(
            Comparator.comparingInt((Diagnostic d) -> d.span().start())
                .thenComparing(Diagnostic::severity))
        .toList();
  }

  /** An 'allow' covers its own file and whatever that file inherits. */
  boolean isAllowed(Diagnostic diagnostic) {
    if (diagnostic.isError()) {
      return false;
    }
    for (ParsedFile file : model.lineage().files()) {
      if (file.allows(diagnostic.code())) {
        return true;
      }
      if (file.source().equals(diagnostic.span().source())) {
        break;
      }
    }
    return false;
  }

  /** Throws {@link DiagnosticException} if the text has an error, or is a template with gaps. */
  public Model completeModel() {
    requireNoError();
    RunJob.requireComplete(model);
    return model;
  }

  /** Throws the first error in the text, if there is one. */
  void requireNoError() {
    diagnostics().stream()
        .filter(Diagnostic::isError)
        .findFirst()
        .ifPresent(
            error -> {
              throw new DiagnosticException(error);
            });
  }
}
