package org.hilger.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.timescale.Timeline;

/**
 * The time scale of a 'timescale' line, for the stated values and for any others in their ranges.
 */
final class ScaleClock implements Clock {
  private final Function<Valuation, Timeline> recipe;
  private final List<Definition> parameters;
  private final Expr earliest;
  private final List<Expr> graininess;
  private final Timeline stated;

  /** No time is before {@code earliest}, and μ(t) is always one of {@code graininess}. */
  ScaleClock(
      Function<Valuation, Timeline> recipe,
      List<Definition> parameters,
      Expr earliest,
      List<Expr> graininess) {
    this.recipe = recipe;
    this.parameters = parameters;
    this.earliest = earliest;
    this.graininess = graininess;
    stated = recipe.apply(Valuation.STATED);
  }

  @Override
  public Timeline timeline() {
    return stated;
  }

  @Override
  public List<Definition> parameters() {
    return parameters;
  }

  @Override
  public Optional<Timeline> timelineAt(Valuation values) {
    if (parameters.stream().allMatch(p -> values.of(p.ref()) == null)) {
      return Optional.of(stated);
    }
    Evaluator given = new Evaluator(values);
    try {
      return parameters.stream().allMatch(p -> p.isOneNumber(given.enclose(p.ref())))
          ? Optional.of(recipe.apply(values))
          : Optional.empty();
    } catch (DiagnosticException e) {
      // These values give no time scale, so they give no witness either.
      return Optional.empty();
    }
  }

  @Override
  public List<Timeline.Stretch> coverAll(Valuation values) {
    Optional<Timeline> one = timelineAt(values);
    if (one.isPresent()) {
      return one.get().cover(one.get().start(), null);
    }
    Evaluator evaluator = new Evaluator(values);
    Interval times = evaluator.enclose(earliest).upTo(Interval.REALS);
    return graininess.stream()
        .map(mu -> new Timeline.Stretch(times, evaluator.enclose(mu).narrow(Interval.NON_NEGATIVE)))
        .toList();
  }
}
