package org.hilger.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.verify.Judgement;
import org.hilger.verify.Outlook;
import org.hilger.verify.Verification;

/**
 * The result of verifying one text.
 *
 * @param diagnostics those about the text too, all placed in the file and in order
 */
public record Findings(List<Diagnostic> diagnostics, Verification verification) {
  public List<Judgement> judgements() {
    return verification.judgements();
  }

  public Outlook outlook() {
    return verification.outlook();
  }

  /** A state's least and greatest value in the rows of the default run. */
  public Optional<Interval> rangeAlongRun(Compartment state) {
    return verification
        .run()
        .filter(run -> run.size() > 0)
        .map(
            run ->
                IntStream.range(0, run.size())
                    .mapToDouble(row -> run.value(row, state.index()))
                    .summaryStatistics())
        .map(values -> Interval.of(values.getMin(), values.getMax()));
  }

  /** "from t = 0 to 7", as far as the default run came. */
  public String extentOfRun() {
    return verification
        .run()
        .filter(run -> run.size() > 0)
        .map(
            run ->
                "from t = "
                    + Numbers.readable(run.time(0), 7)
                    + " to "
                    + Numbers.readable(run.time(run.size() - 1), 7))
        .orElse("");
  }
}
