package org.hilger.verify;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hilger.diagnostic.Code;
import org.hilger.expr.Line;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.theory.Bound;
import org.hilger.theory.Contraction;
import org.hilger.theory.LongRun;
import org.hilger.theory.Obstruction;

/** The properties that speak of all solutions with a positive initial state, as t → ∞. */
final class LongRunProperties {
  private static final int STATES_SHOWN = 40;

  private LongRunProperties() {}

  static PropertyResult permanence(Model model, LongRun run) {
    for (Compartment state : model.states()) {
      if (run.upper(state.index()).value() == 0) {
        return PropertyResult.of(
            Verdict.REFUTED,
            state.name() + " tends to 0",
            run.upper(state.index()).derivation().get());
      }
    }
    for (Compartment state : model.states()) {
      if (Double.isInfinite(run.upper(state.index()).value())) {
        return PropertyResult.unknown(run.shortfall().whyNoUpper(state.index()));
      }
    }
    Optional<Compartment> fading =
        model.states().stream().filter(state -> run.lower(state.index()).value() == 0).findFirst();
    if (fading.isEmpty()) {
      double least =
          model.states().stream()
              .mapToDouble(state -> run.lower(state.index()).value())
              .min()
              .orElse(0);
      double most =
          model.states().stream()
              .mapToDouble(state -> run.upper(state.index()).value())
              .max()
              .orElse(0);
      return PropertyResult.of(
          Verdict.PROVED,
          "every state ends up in " + Outlook.interval(least, most),
          List.of(table(model, run)));
    }
    try {
      return PropertyResult.of(
          Verdict.PROVED, "every state is bounded, and the infection persists", run.persistence());
    } catch (Obstruction e) {
      return PropertyResult.of(
          Verdict.UNKNOWN,
          run.shortfall().whyNoLower(fading.get().index()) + "; " + e.reason(),
          List.of(table(model, run)));
    }
  }

  private static Line table(Model model, LongRun run) {
    return new Line.Table(
        List.of("State", "Eventual bounds"),
        model.states().stream()
            .limit(STATES_SHOWN)
            .map(
                s ->
                    List.of(
                        s.name(),
                        Outlook.interval(
                            run.lower(s.index()).value(), run.upper(s.index()).value())))
            .toList());
  }

  static PropertyResult extinction(Model model, LongRun run) {
    List<Compartment> infected = model.infected();
    if (infected.isEmpty()) {
      return PropertyResult.unknown("no 'infected' line names the states that should die out");
    }
    Optional<Compartment> lasting =
        infected.stream().filter(state -> run.upper(state.index()).value() > 0).findFirst();
    if (lasting.isEmpty()) {
      List<Line> lines =
          infected.stream()
              .limit(STATES_SHOWN)
              .flatMap(state -> run.upper(state.index()).derivation().get().stream())
              .toList();
      List<Line> once =
          lines.stream()
              .collect(
                  Collectors.toMap(
                      LongRunProperties::textOf, line -> line, (a, b) -> a, LinkedHashMap::new))
              .values()
              .stream()
              .toList();
      return PropertyResult.of(Verdict.PROVED, "every infected state tends to 0", once);
    }
    for (Compartment state : infected) {
      Bound lower = run.lower(state.index());
      if (lower.value() > 0) {
        return PropertyResult.of(
            Verdict.REFUTED,
            state.name()
                + " stays above "
                + Numbers.readable(lower.value(), Numbers.BRIEF, RoundingMode.FLOOR),
            lower.derivation().get());
      }
    }
    try {
      return PropertyResult.of(Verdict.REFUTED, "the infection persists", run.persistence());
    } catch (Obstruction e) {
      return PropertyResult.unknown(run.shortfall().whyNotVanishing(lasting.get().index()));
    }
  }

  private static String textOf(Line line) {
    return line instanceof Line.Inequality inequality ? inequality.text() : line.toString();
  }

  static PropertyResult stability(LongRun run, boolean assumesNothing) {
    Contraction test = run.contraction();
    List<Line> lines = new ArrayList<>(List.of(test.table()));
    boolean gamma = test.criterion() == Contraction.Criterion.GAMMA;
    String summary =
        gamma
            ? "Γ₂ < Γ₁: "
                + test.sides()
                + test.psi().map(psi -> ", Ψ = " + Numbers.brief(psi)).orElse("")
            : test.weightedTest();
    Optional<PropertyResult.FailedTest> failed =
        gamma
            ? Optional.empty()
            : Optional.of(
                new PropertyResult.FailedTest(
                    Code.GAMMA_INEQUALITY, "Γ₂ < Γ₁ fails: " + test.sides()));
    failed.ifPresent(inequality -> lines.add(new Line.Remark(inequality.message() + ".")));
    if (test.criterion() == Contraction.Criterion.NONE) {
      PropertyResult open = new PropertyResult(Verdict.UNKNOWN, summary, lines, failed);
      return assumesNothing ? byVolterraFunction(run, open) : open;
    }
    boolean almostPeriodic = assumesNothing && test.isAlmostPeriodic();
    lines.add(
        new Line.Remark(
            "Solutions converge to each other."
                + (almostPeriodic
                    ? " In the eventual box there is a unique almost periodic solution, and it is uniformly asymptotically stable."
                    : "")));
    return new PropertyResult(Verdict.PROVED, summary, lines, failed);
  }

  private static PropertyResult byVolterraFunction(LongRun run, PropertyResult open) {
    List<Line> lines = new ArrayList<>(open.lines());
    try {
      lines.addAll(run.endemicEquilibrium());
      return new PropertyResult(
          Verdict.PROVED,
          "every solution tends to the endemic equilibrium, by a Volterra function",
          lines,
          open.failed());
    } catch (Obstruction e) {
      lines.add(new Line.Remark("No Volterra function is known: " + e.reason() + "."));
      return new PropertyResult(open.verdict(), open.summary(), lines, open.failed());
    }
  }
}
