package org.hilger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Calculator;
import org.hilger.analysis.Findings;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.solve.Outcome;
import org.hilger.syntax.SourceFiles;
import org.hilger.verify.Judgement;
import org.hilger.verify.Verdict;

/** Reads tests that are written as model text. */
public final class Models {
  private static final Pattern MARKER = Pattern.compile("«([a-z-]+): ([^»]*)»");
  private static final Pattern EXPECTED =
      Pattern.compile("# (proved|refuted|observed|unknown|conditional|true|false|meaningless)$");
  private static final Map<String, Set<Verdict>> ALLOWED_BY_TRUTH =
      Map.of(
          "true", Set.of(Verdict.UNKNOWN, Verdict.PROVED),
          "false", Set.of(Verdict.UNKNOWN, Verdict.REFUTED),
          "meaningless", Set.of(Verdict.UNKNOWN));

  private Models() {}

  public static Analysis analyse(String text) {
    return Analysis.of(Source.ofText("test", text), SourceFiles::read, Overrides.NONE);
  }

  public static double eval(String model, String expression) {
    return new Calculator(analyse(model)).evaluate(Source.ofText("expression", expression)).value();
  }

  /** Each «code: text» is a finding on that text, and there are no others. Returns the findings. */
  public static List<Diagnostic> assertFindings(String marked) {
    StringBuilder text = new StringBuilder();
    List<String> expected = new ArrayList<>();
    Matcher marker = MARKER.matcher(marked);
    while (marker.find()) {
      marker.appendReplacement(text, "$2");
      expected.add(
          marker.group(1)
              + " at "
              + (text.length() - marker.group(2).length())
              + ": "
              + marker.group(2));
    }
    List<Diagnostic> found = analyse(marker.appendTail(text).toString()).verify().diagnostics();
    assertThat(
            found.stream()
                .map(d -> d.code().id() + " at " + d.span().start() + ": " + d.span().text()))
        .as("%s", found.stream().map(Diagnostic::message).toList())
        .containsExactlyInAnyOrderElementsOf(expected);
    return found;
  }

  /** The whole message of the one finding that the text is marked with. */
  public static String messageOf(String marked) {
    List<Diagnostic> found = assertFindings(marked);
    assertThat(found).hasSize(1);
    return found.get(0).fullMessage();
  }

  /**
   * Each line with a verdict ends in a comment that names it. A line beyond the verifier's reach
   * names its truth instead: "# true" may become proved and "# false" refuted, but never the
   * reverse, and "# meaningless" stays unknown. Returns the findings.
   */
  public static Findings assertVerdicts(String text) {
    Findings findings = analyse(text).verify();
    assertThat(findings.diagnostics()).noneMatch(d -> d.code() == Code.INTERNAL_ERROR);
    List<String> lines = text.lines().toList();
    List<String> actual = new ArrayList<>(lines);
    for (Judgement judgement : findings.judgements()) {
      int line = judgement.assertion().span().line() - 1;
      if (judgement.assertion().span().source().text().equals(text)
          && !fitsItsTruth(lines.get(line), judgement.verdict())) {
        actual.set(
            line,
            EXPECTED.matcher(lines.get(line)).replaceAll("") + "# " + judgement.verdict().id());
      }
    }
    assertThat(findings.judgements()).isNotEmpty();
    assertThat(String.join("\n", actual))
        .as("%s", findings.diagnostics().stream().map(Diagnostic::message).toList())
        .isEqualTo(String.join("\n", lines));
    return findings;
  }

  private static boolean fitsItsTruth(String line, Verdict verdict) {
    Matcher mark = EXPECTED.matcher(line);
    return mark.find() && ALLOWED_BY_TRUTH.getOrDefault(mark.group(1), Set.of()).contains(verdict);
  }

  /** A run's rows, each starting with t. */
  public record Rows(List<double[]> all, Outcome outcome) {
    public double last(int column) {
      return all.get(all.size() - 1)[column];
    }

    public List<Double> times() {
      return all.stream().map(row -> row[0]).toList();
    }
  }

  public static Rows simulate(String text) {
    List<double[]> rows = new ArrayList<>();
    Outcome outcome =
        new RunJob(analyse(text), RunRequest.inEditor(0))
            .run(
                (t, x, afterGap) ->
                    rows.add(DoubleStream.concat(DoubleStream.of(t), Arrays.stream(x)).toArray()));
    return new Rows(rows, outcome);
  }
}
