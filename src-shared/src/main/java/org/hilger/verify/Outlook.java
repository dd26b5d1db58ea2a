package org.hilger.verify;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.theory.Assumption;
import org.hilger.theory.Bound;
import org.hilger.theory.Contraction;
import org.hilger.theory.Envelope;
import org.hilger.theory.LongRun;
import org.hilger.theory.Obstruction;
import org.jspecify.annotations.Nullable;

/** What the verifier derives with no line that asks for it: eventual bounds, R₀ and the Γ test. */
public final class Outlook {
  /**
   * A state's eventual range.
   *
   * @param assumptions the unproved assumptions that it rests on
   * @param general whether it holds from every positive initial state, and not only the stated one
   */
  public record Bounds(Bound lower, Bound upper, List<String> assumptions, boolean general) {
    public String describe() {
      return interval(lower.value(), upper.value())
          + (assumptions.isEmpty() ? "" : " if " + String.join(" and ", assumptions));
    }
  }

  private final @Nullable Subject subject;
  private final List<Bounds> bounds;
  private final String obstruction;

  private Outlook(@Nullable Subject subject, List<Bounds> bounds, String obstruction) {
    this.subject = subject;
    this.bounds = bounds;
    this.obstruction = obstruction;
  }

  static Outlook none(String reason) {
    return new Outlook(null, List.of(), reason);
  }

  static Outlook of(Subject subject) {
    Optional<String> flaw = subject.model().flaw();
    if (flaw.isPresent()) {
      return none(flaw.get());
    }
    try {
      return new Outlook(subject, boundsOf(subject), "");
    } catch (Obstruction e) {
      return new Outlook(subject, List.of(), e.reason());
    }
  }

  static List<Bounds> boundsOf(Subject subject) {
    LongRun plain = subject.setting().ofStatedSolution(List.of());
    LongRun assumed;
    try {
      assumed = subject.setting().ofStatedSolution(subject.assumptions());
    } catch (Obstruction contradiction) {
      // Nothing is derived from assumptions that cannot all hold.
      assumed = plain;
    }
    List<String> names = subject.assumptions().stream().map(Assumption::name).toList();
    List<Bounds> bounds = new ArrayList<>();
    for (int i = 0; i < subject.model().states().size(); i++) {
      boolean helps =
          assumed.lower(i).value() > plain.lower(i).value() * (1 + 1e-9)
              || assumed.upper(i).value() < plain.upper(i).value() * (1 - 1e-9);
      LongRun best = helps ? assumed : plain;
      bounds.add(
          new Bounds(best.lower(i), best.upper(i), helps ? names : List.of(), best.isGeneral()));
    }
    return bounds;
  }

  /** Rounded outward, but for the slack that the rules themselves add. */
  static String interval(double low, double high) {
    return "["
        + Numbers.readable(low * (1 + 1e-10), 7, RoundingMode.FLOOR)
        + ", "
        + Numbers.readable(high * (1 - 1e-10), 7, RoundingMode.CEILING)
        + "]";
  }

  public Optional<Bounds> bounds(Compartment state) {
    return bounds.isEmpty() ? Optional.empty() : Optional.of(bounds.get(state.index()));
  }

  /** A state's bounds as a paper would derive them, or what is in the way. */
  public List<Line> derivation(Compartment state) {
    Bounds known = bounds(state).orElse(null);
    if (known == null) {
      return List.of(new Line.Remark("No eventual bounds: " + obstruction + "."));
    }
    List<Line> lines = new ArrayList<>();
    lines.add(
        new Line.Remark(
            "Eventual bounds "
                + known.describe()
                + (known.general
                    ? ", from every positive initial state."
                    : ", from the stated initial state.")));
    lines.addAll(known.upper.derivation().get());
    if (known.upper.value() > 0) {
      lines.addAll(known.lower.derivation().get());
    }
    return lines;
  }

  /** R₀ at the stated values. */
  public synchronized Optional<Interval> reproductionNumber() {
    return derive(known -> known.theory().stated().reproductionNumber().value());
  }

  public synchronized List<Line> reproductionLines() {
    try {
      return subject == null
          ? List.of(new Line.Remark("No R₀: " + obstruction + "."))
          : subject.theory().stated().reproductionNumber().derivation();
    } catch (Obstruction e) {
      return List.of(new Line.Remark("No R₀: " + e.reason() + "."));
    }
  }

  /** The Γ test over the whole ranges; with the assumptions if it passes only with them. */
  public synchronized Optional<Assuming<Contraction>> contraction() {
    Optional<Assuming<Contraction>> plain = derive(known -> contraction(known, List.of()));
    Predicate<Assuming<Contraction>> passes =
        test -> test.value().criterion() != Contraction.Criterion.NONE;
    return plain
        .filter(passes)
        .or(() -> derive(known -> contraction(known, known.assumptions())).filter(passes))
        .or(() -> plain);
  }

  private static Assuming<Contraction> contraction(Subject subject, List<Assumption> assumed) {
    return new Assuming<>(
        subject.setting().ofAllSolutions(assumed).contraction(),
        assumed.stream().map(Assumption::name).toList());
  }

  /** A curve that stays above a state from the start on, or below it. */
  public synchronized Optional<Envelope> envelope(Compartment state, boolean above) {
    return derive(known -> Envelope.of(known.setting(), state, above)).flatMap(Function.identity());
  }

  /** A constant that uses lower, upper or R₀, at the stated values. */
  public synchronized Optional<Assuming<Interval>> valueOf(Expr expr) {
    return derive(known -> new DerivedValues(known).filledIn(expr))
        .filter(filled -> Traits.of(filled.value()).isConstant())
        .map(filled -> new Assuming<>(Evaluator.stated(filled.value()), filled.assumptions()));
  }

  private <T> Optional<T> derive(Function<Subject, T> rule) {
    try {
      return Optional.ofNullable(subject).map(rule);
    } catch (Obstruction e) {
      return Optional.empty();
    }
  }
}
