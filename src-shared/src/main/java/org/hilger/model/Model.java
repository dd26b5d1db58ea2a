package org.hilger.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.math.Interval;
import org.hilger.syntax.Statement;
import org.hilger.timescale.TimeScaleException;

/**
 * A model with its names resolved. A model exists for any text: what is broken in it is marked so,
 * and {@code diagnostics} says why.
 *
 * @param title the title, or the name, or the file's name
 * @param clock the time scale, unless it is broken
 * @param symbols everything declared, inherited names first
 * @param runs the 'simulate' lines, or the default run if there is none
 * @param infected the states of the 'infected' line
 * @param diagnostics what is wrong with the text, each at its own place, also in a base file
 * @param flaw why nothing can be said of the solutions, as a clause, if some of the system is
 *     missing
 */
public record Model(
    Lineage lineage,
    String title,
    Optional<Clock> clock,
    List<Symbol> symbols,
    List<Compartment> states,
    List<Compartment> infected,
    List<Assertion> assertions,
    List<Run> runs,
    List<Diagnostic> diagnostics,
    Scope scope,
    Optional<String> flaw) {
  public static Model of(Source source, Lineage.Reader reader, Overrides overrides) {
    return new ModelBuilder(Lineage.of(source, reader), overrides).build();
  }

  /** The finding for a time scale that turns out to be none. */
  public static Diagnostic finding(TimeScaleException problem, Span span) {
    return Diagnostic.error(
        problem.isLimit() ? Code.LIMIT_EXCEEDED : Code.INVALID_TIMESCALE,
        span,
        String.valueOf(problem.getMessage()));
  }

  public Source source() {
    return lineage.own().source();
  }

  public Optional<Symbol> symbol(String key) {
    return scope
        .declarations()
        .find(key)
        .flatMap(
            entry ->
                symbols.stream().filter(s -> s.span().equals(entry.name().span())).findFirst());
  }

  /** The 'timescale' line in force, if there is one. */
  public Optional<Statement.Scale> writtenScale() {
    return scope.writtenScales().stream().findFirst();
  }

  /** Whether the time scale, the initial values and the equations are all there. */
  public boolean isComplete() {
    return flaw.isEmpty();
  }

  public boolean isTemplate() {
    return lineage.own().isTemplate();
  }

  /** Whether some state has a memory, so that the theory of ordinary equations does not apply. */
  public boolean isFractional() {
    return states.stream().anyMatch(Compartment::isFractional);
  }

  /** With one run's values, and no other run. */
  public Model ofRun(int index) {
    Run run = runs.get(index);
    Model varied = with(run.settings());
    Run only = new Run(run.end(), run.every(), Map.of(), run.span());
    return new Model(
        lineage,
        title,
        varied.clock,
        varied.symbols,
        varied.states,
        varied.infected,
        varied.assertions,
        List.of(only),
        varied.diagnostics,
        varied.scope,
        varied.flaw);
  }

  /** The same text with other values for some parameters or initial states, given by their keys. */
  public Model with(Map<String, Interval> values) {
    return values.isEmpty()
        ? this
        : new ModelBuilder(lineage, scope.overrides().under(values)).build();
  }
}
