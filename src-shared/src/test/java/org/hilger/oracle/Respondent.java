package org.hilger.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.hilger.Models;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.expr.Clock;
import org.hilger.expr.Decision;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Extrema;
import org.hilger.expr.Leaf;
import org.hilger.expr.Prover;
import org.hilger.expr.Space;
import org.hilger.expr.Valuation;
import org.hilger.expr.Witness;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Model;
import org.hilger.solve.CompiledValue;
import org.hilger.timescale.TimeScaleException;
import org.hilger.timescale.Timeline;

/** Gives Hilger's answers to the oracle's questions, about the latest model and term. */
final class Respondent {
  private static final int REGIONS = 40;

  private final Allowance allowance;
  private Model model;
  private Clock clock;
  private Expr parameter;
  private Optional<Expr> term = Optional.empty();

  Respondent(Allowance allowance) {
    this.allowance = allowance;
  }

  String answer(List<String> question) {
    if (question.get(0).equals("model")) {
      return load(String.join("\n", question.subList(1, question.size())));
    }
    Optional<String> answer = allowance.spendOn(() -> compute(question));
    term = answer.isPresent() ? term : Optional.empty();
    return answer.orElse("slow");
  }

  private String compute(List<String> question) {
    List<String> fields = question.subList(1, question.size());
    try {
      return switch (question.get(0)) {
        case "term" -> choose(fields.get(0));
        case "box" -> aboutTerm(expr -> written(onBox(expr, fields)));
        case "double" ->
            aboutTerm(
                expr ->
                    Double.toHexString(
                        CompiledValue.of(model, expr, Real.of(number(fields.get(0))))));
        case "range" ->
            aboutTerm(expr -> written(Extrema.range(expr, Space.of(expr, clock), REGIONS / 4)));
        case "decide" ->
            resolve("if(" + fields.get(0) + ", 1, 0)")
                .map(choice -> decide(choice.operands().get(0)))
                .orElse("refused");
        default -> throw new IllegalArgumentException(question.get(0));
      };
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return e instanceof TimeScaleException problem && problem.isLimit()
          ? "refused"
          : "throws " + e + " at " + List.of(e.getStackTrace()).stream().limit(4).toList();
    }
  }

  private String load(String text) {
    model = Models.analyse(text).model();
    assertThat(model.diagnostics()).noneMatch(Diagnostic::isError);
    clock = model.clock().orElseThrow();
    parameter = resolve("a").orElseThrow();
    return "loaded";
  }

  private String choose(String text) {
    term = Optional.empty();
    term = resolve(text);
    return "chosen";
  }

  private String aboutTerm(Function<Expr, String> answer) {
    return term.map(answer).orElse("refused");
  }

  private Optional<Expr> resolve(String text) {
    List<Diagnostic> findings = new ArrayList<>();
    Expr expr = model.scope().resolve(Source.ofText("term", text), findings);
    return findings.stream().anyMatch(Diagnostic::isError) ? Optional.empty() : Optional.of(expr);
  }

  /** The fields are a style, the ends of the times, and the ends of the parameter. */
  private Interval onBox(Expr expr, List<String> fields) {
    String style = fields.get(0);
    List<Interval> ends = fields.stream().skip(1).map(Respondent::number).toList();
    Valuation values = Valuation.STATED.with(parameter, ends.get(2).upTo(ends.get(3)));
    Real from = Real.of(ends.get(0));
    Real to = style.equals("onwards") ? null : Real.of(ends.get(1));
    Timeline timeline = clock.timeline();
    if (style.equals("exact") && from.isAt(to)) {
      return new Evaluator(values.at(timeline.scale(), from)).enclose(expr);
    }
    return timeline.cover(from, to).stream()
        .map(
            stretch ->
                values
                    .with(Leaf.TIME, styled(stretch.time(), style))
                    .with(Leaf.GRAININESS, stretch.graininess()))
        .map(box -> new Evaluator(box).enclose(expr))
        .reduce(Interval::hull)
        .orElseThrow();
  }

  private static Interval styled(Interval times, String style) {
    Interval positive = Interval.ONE.upTo(Interval.REALS).reciprocal().upTo(Interval.REALS);
    return switch (style) {
      case "rounded" -> times.rounded();
      case "until" -> Interval.REALS.upTo(times);
      case "open" -> times.narrow(times.isNonNegative() ? positive : positive.negate());
      default -> times;
    };
  }

  private String decide(Expr condition) {
    Decision decision = Prover.decide(condition, Space.of(condition, clock), REGIONS);
    if (decision.truth() != Truth.FALSE) {
      return decision.truth().name();
    }
    Witness witness = decision.witness().orElseThrow();
    Real time = witness.time() != null ? witness.time() : clock.timeline().start();
    Interval value = new Evaluator(witness.valuation()).enclose(parameter);
    Interval times = time.enclosure();
    return String.join(
        " ", "FALSE", fraction(times.lowerEnd()), fraction(times.upperEnd()), fraction(value));
  }

  private static Interval number(String text) {
    String[] parts = (text + "/1").split("/", -1);
    return Interval.exactly(Rational.of(new BigInteger(parts[0]), new BigInteger(parts[1])));
  }

  private static String fraction(Interval point) {
    Rational value = point.exact().orElseGet(() -> Rational.ofDouble(point.mid()));
    return value.numerator() + "/" + value.denominator();
  }

  /** Where it has a value, its sign, its ends, and its ends as doubles. */
  private static String written(Interval value) {
    String sign =
        value.isPositive()
            ? "positive"
            : value.negate().isPositive() ? "negative" : value.holdsZero() ? "any" : "nonzero";
    return String.join(
        " ",
        value.isDefined() ? "everywhere" : value.isNowhereDefined() ? "nowhere" : "maybe",
        sign,
        end(value.lowerEnd(), value.lo()),
        end(value.upperEnd(), value.hi()),
        Double.toHexString(value.lo()),
        Double.toHexString(value.hi()));
  }

  private static String end(Interval end, double rounded) {
    return end.exact().isPresent() ? fraction(end) : Double.toHexString(rounded);
  }
}
