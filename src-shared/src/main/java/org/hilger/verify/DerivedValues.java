package org.hilger.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.theory.Obstruction;
import org.hilger.theory.Theory;

/**
 * Fills in lower(X), upper(X) and reproduction_number(), and remembers the assumptions that they
 * used.
 */
final class DerivedValues {
  private final Subject subject;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Rewriter rewriter =
      new Rewriter(
          traits -> traits.has(Trait.DERIVED),
          leaf -> leaf instanceof Expr.Derived derived ? valueOf(derived) : leaf,
          name -> name);

  DerivedValues(Subject subject) {
    this.subject = subject;
  }

  /** Throws {@link Obstruction} if a value cannot be derived. */
  Expr fillIn(Expr expr) {
    return Traits.of(expr).has(Trait.DERIVED) ? rewriter.rewrite(expr) : expr;
  }

  private Expr valueOf(Expr.Derived derived) {
    if (!subject.model().isComplete()) {
      throw new Obstruction("the model has an error");
    }
    if (derived.state().isEmpty()) {
      return reproductionNumber(derived.text());
    }
    Outlook.Bounds bounds = Outlook.boundsOf(subject).get(derived.state().get().index());
    assumptions.addAll(bounds.assumptions());
    double value =
        (derived.kind() == Expr.Derived.Kind.LOWER ? bounds.lower() : bounds.upper()).value();
    // The rules add a little slack to each bound, which must not refute upper(x) <= 30 where x
    // tends to 30.
    Interval slack =
        derived.kind() == Expr.Derived.Kind.LOWER
            ? Interval.of(1, 1 + 1e-10)
            : Interval.of(1 - 1e-10, 1);
    Interval number =
        Double.isFinite(value)
            ? Interval.point(value).times(slack)
            : Interval.of(Double.MAX_VALUE, value).withLimits();
    return new Expr.Computed(derived.text(), List.of(), none -> number);
  }

  private Expr reproductionNumber(String text) {
    Theory theory = subject.theory();
    // If there is none at the stated values, the reason is worth more than a search.
    theory.stated().reproductionNumber();
    List<Expr> parameters = theory.ranged().stream().<Expr>map(Definition::ref).toList();
    return new Expr.Computed(
        text,
        parameters,
        values -> {
          Map<Expr, Interval> box = new LinkedHashMap<>();
          IntStream.range(0, values.size()).forEach(i -> box.put(parameters.get(i), values.get(i)));
          try {
            return theory.within(box).reproductionNumber().value();
          } catch (Obstruction e) {
            return Interval.UNKNOWN;
          }
        });
  }

  /** Throws {@link Obstruction} if a refutation rests on an assumption, which may be false. */
  void requireFirm(Judgement judgement) {
    if (!assumptions.isEmpty() && judgement.verdict() == Verdict.REFUTED) {
      throw new Obstruction(
          "it fails with bounds that rest on "
              + String.join(" and ", assumptions)
              + ", which is not proved");
    }
  }

  /** A proof about a bound is only as good as the assumptions behind that bound. */
  Judgement qualify(Judgement judgement) {
    if (assumptions.isEmpty() || judgement.verdict() != Verdict.PROVED) {
      return judgement;
    }
    String summary = "with bounds that rest on " + String.join(" and ", assumptions);
    List<Line> lines = new ArrayList<>(judgement.derivation());
    lines.add(new Line.Remark("This is " + summary + "."));
    return new Judgement(judgement.assertion(), Verdict.CONDITIONAL, summary, lines);
  }
}
