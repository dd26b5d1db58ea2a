package org.hilger.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hilger.diagnostic.Shortened;
import org.hilger.diagnostic.Span;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.verify.Judgement;
import org.hilger.verify.Verdict;

/** A line of text above a statement. {@code run} is the run that a click on it starts, from 0. */
public record Lens(Span span, String title, OptionalInt run) {
  private static final int MAX_TITLE = 110;

  /** The Simulate lenses, and the verdicts, which say "checking" until there are findings. */
  public static List<Lens> of(Analysis analysis, Optional<Findings> findings) {
    Model model = analysis.model();
    List<Lens> lenses = new ArrayList<>();
    if (model.isTemplate() || model.lineage().own().statements().isEmpty()) {
      return lenses;
    }
    List<Run> runs = model.runs();
    for (int i = 0; i < runs.size(); i++) {
      Span span = runs.get(i).span();
      boolean sharesLine = runs.size() > 1 && !analysis.placeOf(span).equals(span);
      lenses.add(
          new Lens(
              analysis.placeOf(span),
              sharesLine ? "Simulate (run " + (i + 1) + ")" : "Simulate",
              OptionalInt.of(i)));
    }
    for (int i = 0; i < model.assertions().size(); i++) {
      int index = i;
      Assertion assertion = model.assertions().get(i);
      Span place = analysis.placeOf(assertion.span());
      boolean inherited = !place.equals(assertion.span());
      String verdict =
          findings
              .map(found -> title(found.judgements().get(index), inherited))
              .orElse("checking…");
      lenses.add(
          new Lens(
              place, (inherited ? assertion.name() + " " : "") + verdict, OptionalInt.empty()));
    }
    return lenses;
  }

  static String mark(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> "✓ ";
      case REFUTED -> "✗ ";
      case CONDITIONAL -> "◐ ";
      case OBSERVED -> "○ ";
      case UNKNOWN -> "? ";
    };
  }

  private static String title(Judgement judgement, boolean brief) {
    String summary = judgement.summary();
    String title =
        mark(judgement.verdict())
            + judgement.verdict().id()
            + (brief || summary.isEmpty() ? "" : ": " + summary);
    return Shortened.to(MAX_TITLE, title);
  }
}
