package org.hilger.editing;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.math.Numbers;
import org.hilger.model.Lineage;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Statement;

/** A model's text, as a fix may change it. Only its own file is ever edited. */
public final class Draft {
  private final Analysis analysis;
  private final Lineage.Reader reader;

  public Draft(Analysis analysis, Lineage.Reader reader) {
    this.analysis = analysis;
    this.reader = reader;
  }

  Analysis analysis() {
    return analysis;
  }

  Model model() {
    return analysis.model();
  }

  boolean owns(Span span) {
    return span.source().equals(model().source());
  }

  /** The text after some edits, unless they bring in an error. */
  Optional<Analysis> after(List<Edit> edits) {
    Cancellation.check();
    return Optional.of(Analysis.of(Edit.apply(model().source(), edits), reader, Overrides.NONE))
        .filter(changed -> errorsIn(changed) <= errorsIn(analysis));
  }

  private static long errorsIn(Analysis text) {
    return text.diagnostics().stream().filter(Diagnostic::isError).count();
  }

  /**
   * Adds lines after the last statement of the first of these kinds that the file has, or else at
   * its top.
   */
  Edit addAfter(List<Predicate<Statement>> kinds, String lines) {
    Source source = model().source();
    String text = lines.replace("\n", source.lineBreak());
    return Stream.concat(kinds.stream(), Stream.<Predicate<Statement>>of(Draft::isPreamble))
        .flatMap(
            kind ->
                model().lineage().own().statements().stream()
                    .filter(kind)
                    .reduce((a, b) -> b)
                    .stream())
        .findFirst()
        .map(
            last ->
                Edit.insert(
                    source,
                    source.lineEnd(source.lineOf(last.span().end())),
                    source.lineBreak() + text))
        .orElse(Edit.insert(source, 0, text + source.lineBreak()));
  }

  private static boolean isPreamble(Statement statement) {
    return statement instanceof Statement.Header
        || statement instanceof Statement.Extends
        || statement instanceof Statement.Scale;
  }

  Edit declare(Statement.Role role, String lines) {
    return addAfter(
        List.of(line -> line instanceof Statement.Declaration other && other.role() == role),
        lines);
  }

  /** Edits inside a statement, or inside a copy of it in this file if it is inherited. */
  List<Edit> change(Statement statement, List<Edit> edits) {
    if (owns(statement.span())) {
      return edits;
    }
    Source base = statement.span().source();
    String changed = Edit.apply(base, edits).text();
    String line =
        changed.substring(
            statement.span().start(),
            changed.length() - base.text().length() + statement.span().end());
    return List.of(
        addAfter(
            List.of(statement.getClass()::isInstance, Statement.Declaration.class::isInstance),
            line.replace(base.lineBreak(), "\n")));
  }

  /** The statement in force that starts or holds a place. */
  <T extends Statement> Optional<T> statementAt(Class<T> kind, Span place) {
    return model().lineage().files().stream()
        .filter(file -> file.source().equals(place.source()))
        .flatMap(file -> file.all(kind).stream())
        .filter(statement -> statement.span().touches(place.start()))
        .findFirst();
  }

  /** Gives a parameter a value: in a run's 'with' if that sets it, else in its declaration. */
  public List<Edit> assign(Symbol parameter, String value, int run) {
    Optional<Statement.Simulate> line =
        model().lineage().nearest(Statement.Simulate.class).stream().skip(run).findFirst();
    for (Statement.Setting setting : line.map(Statement.Simulate::settings).orElse(List.of())) {
      if (setting.name().key().equals(Names.key(parameter.name()))) {
        return change(line.orElseThrow(), List.of(new Edit(setting.value().span(), value)));
      }
    }
    return assign(parameter, value);
  }

  List<Edit> assign(Symbol parameter, String value) {
    Statement.Declaration line =
        statementAt(Statement.Declaration.class, parameter.span()).orElseThrow();
    return change(
        line,
        List.of(
            line.value() == null
                ? Edit.insert(line.span().source(), line.name().span().end(), " = " + value)
                : new Edit(line.value().span(), value)));
  }

  /** A number as the language reads it. */
  public static String literal(double value, int digits, RoundingMode mode) {
    return Numbers.readable(value, digits, mode).replace('−', '-');
  }
}
