package org.hilger.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.theory.Assumption;
import org.hilger.theory.Bound;
import org.hilger.theory.LongRun;
import org.hilger.theory.Obstruction;
import org.hilger.theory.Setting;
import org.hilger.theory.Theory;

/**
 * Fills in lower(X), upper(X) and reproduction_number(), and remembers the assumptions that they
 * used.
 */
final class DerivedValues {
  /** Each box of parameters takes a derivation of its own, whose cost grows with the states. */
  private static final int MAX_BOXES_TIMES_STATES = 600;

  private final Subject subject;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Map<Expr.State, Outlook.Bounds> used = new LinkedHashMap<>();
  private final Rewriter bounds = rewriter(this::boundOf);
  private final Rewriter limits = rewriter(this::limitOf);
  private final Set<Setting> boxesTried = new HashSet<>();
  private Optional<String> newInfections = Optional.empty();

  DerivedValues(Subject subject) {
    this.subject = subject;
  }

  /** With the derived bounds. Throws {@link Obstruction} if a value cannot be derived. */
  Expr fillIn(Expr expr) {
    return Traits.of(expr).has(Trait.DERIVED) ? bounds.rewrite(expr) : expr;
  }

  /** With an enclosure of the true limit in place of each bound. */
  Expr fillInLimits(Expr expr) {
    return Traits.of(expr).has(Trait.DERIVED) ? limits.rewrite(expr) : expr;
  }

  Assuming<Expr> filledIn(Expr expr) {
    Expr filled = fillIn(expr);
    return new Assuming<>(filled, List.copyOf(assumptions));
  }

  boolean usesBounds() {
    return !used.isEmpty();
  }

  /** Whether each state that was asked for tends to one number. */
  boolean boundsAreTheLimits() {
    return used.values().stream().allMatch(known -> between(known).isWithin(1e-9));
  }

  Obstruction limitsLeftOpen() {
    return new Obstruction(
        "it depends on the true limits, and all that is known is that in the long run "
            + used.entrySet().stream()
                .map(known -> known.getKey().name() + " lies in " + known.getValue().describe())
                .collect(Collectors.joining(" and ")));
  }

  private Rewriter rewriter(Function<Expr.Derived, Expr> ofState) {
    return new Rewriter(
        traits -> traits.has(Trait.DERIVED),
        leaf -> {
          if (!(leaf instanceof Expr.Derived derived)) {
            return leaf;
          }
          Obstruction.requireComplete(subject.model());
          return derived.state().isEmpty()
              ? reproductionNumber(derived.text())
              : ofState.apply(derived);
        },
        name -> name);
  }

  private Outlook.Bounds boundsOf(Expr.Derived derived) {
    Outlook.Bounds known =
        used.computeIfAbsent(
            derived.state().orElseThrow(), state -> Outlook.boundsOf(subject).get(state.index()));
    assumptions.addAll(known.assumptions());
    return known;
  }

  private Expr boundOf(Expr.Derived derived) {
    Outlook.Bounds known = boundsOf(derived);
    double value =
        (derived.kind() == Expr.Derived.Kind.LOWER ? known.lower() : known.upper()).value();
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

  private Expr limitOf(Expr.Derived derived) {
    Outlook.Bounds known = boundsOf(derived);
    Interval whole = between(known);
    int state = derived.state().orElseThrow().index();
    List<Assumption> assumed = known.assumptions().isEmpty() ? List.of() : subject.assumptions();
    Function<Setting, Interval> inBox =
        setting -> {
          LongRun run = setting.ofStatedSolution(assumed);
          return whole.narrow(between(run.lower(state), run.upper(state)));
        };
    if (whole.isWithin(1e-9) || !isWorthBisecting(inBox, whole)) {
      return new Expr.Computed(derived.text(), List.of(), none -> whole);
    }
    return ofParameters(
        derived.text(),
        whole,
        setting -> {
          if (boxesTried.size() * subject.model().states().size() >= MAX_BOXES_TIMES_STATES
              && !boxesTried.contains(setting)) {
            return whole;
          }
          boxesTried.add(setting);
          return inBox.apply(setting);
        });
  }

  private boolean isWorthBisecting(Function<Setting, Interval> inBox, Interval whole) {
    try {
      return inBox.apply(subject.theory().stated()).width() < 0.9 * whole.width();
    } catch (Obstruction e) {
      return false;
    }
  }

  private static Interval between(Outlook.Bounds known) {
    return between(known.lower(), known.upper());
  }

  private static Interval between(Bound lower, Bound upper) {
    return Interval.of(lower.value(), upper.value()).withLimits();
  }

  private Expr reproductionNumber(String text) {
    // If there is none at the stated values, the reason is worth more than a search.
    newInfections = Optional.of(subject.theory().stated().reproductionNumber().newInfections());
    return ofParameters(text, Interval.UNKNOWN, setting -> setting.reproductionNumber().value());
  }

  /** A value that a rule encloses anew for each box of parameters. */
  private Expr ofParameters(String text, Interval otherwise, Function<Setting, Interval> rule) {
    Theory theory = subject.theory();
    List<Expr> parameters = theory.ranged().stream().<Expr>map(Definition::ref).toList();
    return new Expr.Computed(
        text,
        parameters,
        values -> {
          Map<Expr, Interval> box = new LinkedHashMap<>();
          IntStream.range(0, values.size()).forEach(i -> box.put(parameters.get(i), values.get(i)));
          try {
            boolean noScale = subject.clock().excludes(Valuation.STATED.with(box));
            return noScale ? otherwise : rule.apply(theory.within(box));
          } catch (Obstruction e) {
            return otherwise;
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

  /** R₀ rests on a convention, which a paper that prints another number may not share. */
  Diagnostic explain(Diagnostic finding) {
    return newInfections
        .filter(terms -> finding.code() == Code.CLAIM_FAILED)
        .map(
            terms ->
                finding.withHelp(
                    "the new infections are taken to be those in "
                        + terms
                        + "; another choice gives another R₀, on the same side of 1"))
        .orElse(finding);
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
