package org.hilger.model;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.syntax.Node;
import org.hilger.syntax.SetNode;
import org.hilger.syntax.Statement;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.TimeScaleException;
import org.hilger.timescale.TimeScales;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a 'timescale' line into a recipe that builds the scale for any values of the parameters.
 */
final class ScaleResolver {
  private static final int TERMS_TESTED_FOR_TIES = 200;

  private final Scope scope;
  private final Resolver resolver;
  private final Set<Definition> parameters = new LinkedHashSet<>();
  private final Map<Node, Expr> constants = new HashMap<>();
  private boolean broken;

  private ScaleResolver(Scope scope) {
    this.scope = scope;
    resolver = new Resolver(scope);
  }

  static Optional<Clock> resolve(Statement.Scale statement, Scope scope) {
    try {
      return new ScaleResolver(scope).clock(statement);
    } catch (DiagnosticException e) {
      scope.report(e.diagnostic());
      return Optional.empty();
    }
  }

  private Optional<Clock> clock(Statement.Scale statement) {
    Function<Valuation, TimeScale> set = recipe(statement.set());
    Node from = statement.from();
    Function<Valuation, Real> start = from == null ? null : number(from);
    if (broken) {
      return Optional.empty();
    }
    Span startSpan = from == null ? statement.span() : from.span();
    Function<Valuation, Timeline> timeline =
        guarded(
            statement.span(),
            values ->
                timeline(set.apply(values), start == null ? null : start.apply(values), startSpan));
    Expr earliest = from == null ? Leaf.ZERO : expr(from);
    return Optional.of(
        new ScaleClock(timeline, List.copyOf(parameters), earliest, graininessOf(statement.set())));
  }

  /** The values that μ takes, where the form of the set tells them. */
  private List<Expr> graininessOf(SetNode set) {
    if (set instanceof SetNode.Multiples multiples && multiples.step() != null) {
      return List.of(expr(multiples.step()));
    }
    if (set instanceof SetNode.Pulses pulses) {
      return List.of(Leaf.ZERO, expr(pulses.off()));
    }
    return List.of(set instanceof SetNode.Segment ? Leaf.ZERO : Expr.number(Interval.NON_NEGATIVE));
  }

  private Expr expr(Node resolved) {
    return Objects.requireNonNull(constants.get(resolved));
  }

  private static Timeline timeline(TimeScale scale, @Nullable Real from, Span span) {
    if (from != null && !scale.contains(from)) {
      throw new DiagnosticException(Code.NOT_IN_TIMESCALE, span, outside(from, scale));
    }
    Real start =
        scale
            .atOrAfter(from != null ? from : Real.ZERO)
            .orElseThrow(
                () ->
                    new DiagnosticException(
                        Code.INVALID_TIMESCALE,
                        span,
                        "this set has no point ≥ 0, so say where the model starts with 'from'"));
    return new Timeline(scale, start);
  }

  static String outside(Real time, TimeScale scale) {
    List<String> nearest =
        Stream.of(scale.atOrBefore(time), scale.atOrAfter(time))
            .flatMap(Optional::stream)
            .map(Real::toString)
            .toList();
    return time
        + " is not in the time scale; the nearest "
        + (nearest.size() == 1 ? "point is " : "points are ")
        + String.join(" and ", nearest);
  }

  private static <T> Function<Valuation, T> guarded(Span span, Function<Valuation, T> recipe) {
    return values -> {
      try {
        return recipe.apply(values);
      } catch (TimeScaleException e) {
        throw new DiagnosticException(Model.finding(e, span));
      }
    };
  }

  private Function<Valuation, TimeScale> recipe(SetNode set) {
    return guarded(set.span(), unguardedRecipe(set));
  }

  private Function<Valuation, TimeScale> unguardedRecipe(SetNode set) {
    if (set instanceof SetNode.Multiples multiples) {
      Function<Valuation, Real> step =
          multiples.step() == null ? values -> Real.ONE : number(multiples.step());
      return step.andThen(h -> TimeScales.multiples(h, multiples.negativeToo()));
    }
    if (set instanceof SetNode.Powers powers) {
      return number(powers.base()).andThen(TimeScales::powers);
    }
    if (set instanceof SetNode.Pulses pulses) {
      return both(number(pulses.on()), number(pulses.off()), TimeScales::pulses);
    }
    if (set instanceof SetNode.Segment segment) {
      return segment(segment.low(), segment.high());
    }
    if (set instanceof SetNode.Points points) {
      return all(points.points().stream().map(this::number).toList()).andThen(TimeScales::points);
    }
    if (set instanceof SetNode.Sequence sequence) {
      return sequence(sequence);
    }
    if (set instanceof SetNode.Cantor cantor) {
      return number(cantor.stage())
          .andThen(stage -> TimeScales.cantor(whole(stage, cantor.stage().span())));
    }
    if (set instanceof SetNode.Repeat repeat) {
      return both(recipe(repeat.pattern()), number(repeat.period()), TimeScales::repeat);
    }
    if (set instanceof SetNode.Union union) {
      return all(union.parts().stream().map(this::recipe).toList()).andThen(TimeScales::union);
    }
    broken = true;
    return values -> TimeScales.reals();
  }

  private Function<Valuation, TimeScale> segment(@Nullable Node low, @Nullable Node high) {
    if (low == null) {
      return high == null ? values -> TimeScales.reals() : number(high).andThen(TimeScales::upTo);
    }
    return high == null
        ? number(low).andThen(TimeScales::from)
        : both(number(low), number(high), TimeScales::interval);
  }

  private Function<Valuation, TimeScale> sequence(SetNode.Sequence sequence) {
    Definition index =
        new Definition(
            sequence.index().spelling(),
            Leaf.ZERO,
            new Definition.Range(Interval.ZERO, Interval.NON_NEGATIVE));
    Expr term =
        note(
            new Resolver(scope, Map.of(sequence.index().key(), index.ref()))
                .constant(sequence.term(), "a time scale"));
    parameters.remove(index);
    Evaluator.Ties ties =
        tiesOf(
            term,
            sequence.term().span(),
            IntStream.concat(
                    IntStream.range(0, TERMS_TESTED_FOR_TIES),
                    IntStream.iterate(2 * TERMS_TESTED_FOR_TIES, n -> n < 1 << 30, n -> 2 * n))
                .mapToObj(n -> Valuation.STATED.with(index.ref(), Interval.exactly(n))));
    return values -> TimeScales.sequence(new FormulaTerms(term, index.ref(), values, ties));
  }

  private static int whole(Real number, Span span) {
    if (!number.floor().isAt(number)) {
      throw new DiagnosticException(
          Code.INVALID_TIMESCALE, span, "the stage must be a whole number, and is " + number);
    }
    return (int) Math.rint(number.doubleValue());
  }

  private Function<Valuation, Real> number(Node node) {
    Expr expr = note(resolver.finite(node, "a number in a time scale"));
    constants.put(node, expr);
    Evaluator.Ties ties = tiesOf(expr, node.span(), Stream.of(Valuation.STATED));
    return values -> {
      Interval value = new Evaluator(values, ties).enclose(expr);
      if (!Numbers.isThin(value)) {
        throw new DiagnosticException(
            Code.INVALID_TIMESCALE,
            node.span(),
            "rounding leaves this number open: it lies in "
                + Numbers.readable(value, Numbers.FULL));
      }
      return Real.of(value);
    };
  }

  /** A tie such as floor(cos(2*pi)) must be settled for there to be a scale, and that is said. */
  private Evaluator.Ties tiesOf(Expr expr, Span span, Stream<Valuation> cases) {
    if (!Traits.of(expr).has(Trait.BROKEN)
        && cases.anyMatch(values -> Evaluator.restsOnATie(expr, values))) {
      scope.report(
          Diagnostic.warning(
                  Code.INVALID_TIMESCALE,
                  span,
                  "this depends on whether two numbers are equal that agree only to within rounding; they are taken to be, and every verdict rests on that")
              .withHelp("write it with rational numbers, which are exact"));
      return Evaluator.Ties.SETTLE_THIN;
    }
    return Evaluator.Ties.KEEP;
  }

  private Expr note(Expr expr) {
    broken |= Traits.of(expr).has(Trait.BROKEN);
    parameters.addAll(Variables.of(expr).ranged());
    return expr;
  }

  private static <A, B> Function<Valuation, TimeScale> both(
      Function<Valuation, A> first,
      Function<Valuation, B> second,
      BiFunction<A, B, TimeScale> make) {
    return values -> make.apply(first.apply(values), second.apply(values));
  }

  private static <T> Function<Valuation, List<T>> all(List<Function<Valuation, T>> parts) {
    return values -> parts.stream().map(part -> part.apply(values)).toList();
  }
}
