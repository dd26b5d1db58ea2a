package org.hilger.analysis;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.model.Assertion;
import org.hilger.model.Lineage;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Statement.Role;
import org.hilger.theory.Contraction;
import org.hilger.verify.Assuming;
import org.hilger.verify.Guard;

/** Verifies a model at each point of a grid over one or two parameters, on all cores. */
public final class Sweep {
  /**
   * What one point of the grid gave.
   *
   * @param outcomes one for each of {@link #questions}; all are "error" if the values break the
   *     model
   * @param shown NaN where an expression has no value
   */
  public record Point(
      List<Double> values, List<String> outcomes, List<Double> shown, Optional<Diagnostic> error) {}

  private static final long MAX_POINTS = 250_000;
  private static final Pattern STEP = Pattern.compile("(?<![\\p{L}\\p{N}_])h(?![\\p{L}\\p{N}_])");

  private final Analysis declared;
  private final Lineage.Reader reader;
  private final List<Statement.Setting> settings;
  private final Optional<Source> timescale;
  private final List<SweepAxis> axes;
  private final List<Source> shown;

  /** With 'verify stability', the Γ test gets a column of its own. */
  private final boolean asksStability;

  /**
   * Throws {@link DiagnosticException} if the model or an argument has an error. If the model has
   * no h, then h is the step of {@code timescale}, which is h*Z by default.
   */
  public Sweep(
      Source source,
      Lineage.Reader reader,
      List<Statement.Setting> settings,
      Optional<Source> timescale,
      List<Source> vary,
      List<Source> shown) {
    // Every point must see the same base files, whatever is saved meanwhile.
    Map<Path, Source> read = new ConcurrentHashMap<>();
    this.reader =
        path -> {
          Source known =
              read.containsKey(path) ? Objects.requireNonNull(read.get(path)) : reader.read(path);
          read.put(path, known);
          return known;
        };
    this.settings = settings;
    this.timescale = timescale;
    this.shown = shown;
    declared =
        Analysis.of(source, this.reader, new Overrides(settings, Map.of(), Optional.empty()));
    Model model = declared.completeModel();
    Calculator calculator = new Calculator(declared);
    axes = vary.stream().map(text -> SweepAxis.parse(text, calculator)).toList();
    asksStability =
        model.assertions().stream()
            .anyMatch(line -> line.kind().equals("verify") && line.label().equals("stability"));
    requireGrid();
    for (Source text : shown) {
      List<Diagnostic> errors = new ArrayList<>();
      Traits traits = Traits.of(model.scope().resolve(text, errors));
      if (traits.has(Trait.TIME) || traits.has(Trait.STATE)) {
        errors.add(
            Diagnostic.error(
                Code.NOT_CONSTANT,
                new Span(text, 0, text.text().length()),
                "this changes with time; ask for it at one time, as in S(7)"));
      }
      errors.stream()
          .filter(error -> error.code() != Code.NOT_IN_TIMESCALE)
          .findFirst()
          .ifPresent(
              error -> {
                throw new DiagnosticException(error);
              });
    }
  }

  private void requireGrid() {
    SweepAxis last = axes.get(axes.size() - 1);
    if (axes.size() > 2
        || (axes.size() == 2 && Names.key(axes.get(0).name()).equals(Names.key(last.name())))) {
      throw new DiagnosticException(
          Code.SYNTAX, last.span(), "a sweep varies one parameter, or two different ones");
    }
    if (size() > MAX_POINTS) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, last.span(), "a sweep may have 250,000 points");
    }
    List<String> names =
        declared.model().symbols().stream()
            .filter(symbol -> symbol.role() != Role.LET)
            .map(Symbol::name)
            .toList();
    for (SweepAxis axis : axes) {
      boolean isKnown =
          isStep(axis)
              ? timescale.map(text -> STEP.matcher(text.text()).find()).orElse(true)
              : names.stream().map(Names::key).anyMatch(Names.key(axis.name())::equals);
      if (!isKnown) {
        throw new DiagnosticException(
            Code.UNKNOWN_NAME,
            axis.span(),
            "there is no parameter or state " + axis.name() + Names.suggestion(axis.name(), names));
      }
    }
  }

  private boolean isStep(SweepAxis axis) {
    return axis.name().equals("h") && declared.model().symbol("h").isEmpty();
  }

  public String title() {
    return declared.model().title();
  }

  public List<SweepAxis> axes() {
    return axes;
  }

  public long size() {
    return axes.stream()
        .mapToLong(SweepAxis::count)
        .reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
  }

  /** What each verdict is about. */
  public List<String> questions() {
    List<Assertion> lines = declared.model().assertions();
    Map<String, Long> counts =
        lines.stream().collect(Collectors.groupingBy(Assertion::name, Collectors.counting()));
    Stream<String> names =
        lines.stream()
            .map(
                line ->
                    line.name()
                        + (counts.getOrDefault(line.name(), 0L) > 1
                            ? " (line " + line.span().line() + ")"
                            : ""));
    return Stream.concat(names, asksStability ? Stream.of("Γ test") : Stream.of()).toList();
  }

  public List<String> shown() {
    return shown.stream().map(text -> text.text().strip()).toList();
  }

  /** Hands over the points in order, with the last axis changing fastest. */
  public void run(int threads, Consumer<Point> sink) {
    ExecutorService workers = Executors.newFixedThreadPool(threads, DeepStack::thread);
    Deque<Future<Point>> pending = new ArrayDeque<>();
    try {
      for (int next = 0; next < size() || !pending.isEmpty(); ) {
        while (next < size() && pending.size() < 16 * threads) {
          int index = next++;
          pending.add(workers.submit(() -> at(index)));
        }
        sink.accept(pending.remove().get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw new DiagnosticException(
          Guard.findingFor(Objects.requireNonNull(e.getCause()), axes.get(0).span()));
    } finally {
      workers.shutdownNow();
    }
  }

  private Point at(int index) {
    int columns = axes.get(axes.size() - 1).count();
    List<Double> values =
        axes.size() == 1
            ? List.of(axes.get(0).value(index))
            : List.of(axes.get(0).value(index / columns), axes.get(1).value(index % columns));
    List<Diagnostic> errors = new ArrayList<>();
    Analysis analysis = Analysis.of(declared.model().source(), reader, overrides(values, errors));
    analysis.diagnostics().stream().filter(Diagnostic::isError).forEach(errors::add);
    if (!errors.isEmpty()) {
      return new Point(
          values,
          Collections.nCopies(questions().size(), "error"),
          Collections.nCopies(shown.size(), Double.NaN),
          Optional.of(errors.get(0)));
    }
    Calculator calculator = new Calculator(analysis);
    List<Double> numbers =
        shown.stream()
            .map(
                text ->
                    Guard.attempt(
                            new Span(text, 0, 0), errors::add, () -> calculator.evaluate(text))
                        .filter(answer -> isSure(answer, text, errors))
                        .map(Calculator.Answer::value)
                        .orElse(Double.NaN))
            .toList();
    return new Point(
        values,
        analysis.model().assertions().isEmpty() ? List.of() : outcomes(analysis.verify()),
        numbers,
        errors.stream().findFirst());
  }

  /** A cell has no room for a warning about its digits. */
  private static boolean isSure(Calculator.Answer answer, Source text, List<Diagnostic> errors) {
    answer
        .notes()
        .forEach(
            note ->
                errors.add(
                    Diagnostic.warning(
                        Code.NOT_PROVED, new Span(text, 0, text.text().length()), note)));
    return answer.hasSureDigits();
  }

  private List<String> outcomes(Findings findings) {
    Stream<String> test =
        asksStability
            ? Stream.of(findings.outlook().contraction().map(Sweep::outcomeOf).orElse("unknown"))
            : Stream.of();
    return Stream.concat(
            findings.judgements().stream().map(judgement -> judgement.verdict().id()), test)
        .toList();
  }

  private static String outcomeOf(Assuming<Contraction> test) {
    if (test.value().criterion() != Contraction.Criterion.GAMMA) {
      return "fails";
    }
    return test.assumptions().isEmpty() ? "holds" : "conditional";
  }

  private Overrides overrides(List<Double> values, List<Diagnostic> errors) {
    List<Statement.Setting> all = new ArrayList<>(settings);
    Optional<Source> scale = timescale;
    for (int i = 0; i < axes.size(); i++) {
      String value = Numbers.roundTrip(values.get(i));
      String origin = axes.get(i).span().source().name();
      if (isStep(axes.get(i))) {
        Real start = declared.model().clock().orElseThrow().timeline().start();
        String form =
            timescale
                .map(Source::text)
                .orElse("h*Z from " + Numbers.roundTrip(start.doubleValue()));
        scale =
            Optional.of(Source.ofText(origin, STEP.matcher(form).replaceAll("(" + value + ")")));
      } else {
        Parser.setting(Source.ofText(origin, axes.get(i).name() + " = " + value), errors)
            .ifPresent(all::add);
      }
    }
    return new Overrides(all, Map.of(), scale.map(text -> Parser.timescale(text, errors)));
  }
}
