package org.hilger.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.analysis.Plot;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;
import org.hilger.expr.Traits;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.model.Symbol;
import org.hilger.syntax.Statement.Role;
import org.hilger.timescale.Timeline;
import org.hilger.verify.Judgement;
import org.hilger.verify.Outlook;

/**
 * The appendix to a paper: the system, its values, each verdict with its derivation, and the plots.
 */
public final class Report {
  private static final int MAX_RUNS = 8;
  private static final int MAX_DERIVED = 50;

  private final Analysis analysis;
  private final Model model;
  private final Findings findings;
  private final Page page;
  private final Typesetter typesetter;

  private Report(Analysis analysis, Page page) {
    this.analysis = analysis;
    this.page = page;
    model = analysis.completeModel();
    findings = analysis.verify();
    typesetter = new Typesetter(page.notation());
  }

  /** Throws {@link DiagnosticException} if the model's text has an error. */
  public static String html(Analysis analysis) {
    return new Report(analysis, new HtmlPage()).write();
  }

  /** Throws {@link DiagnosticException} if the model's text has an error. */
  public static String latex(Analysis analysis) {
    return new Report(analysis, new LatexPage()).write();
  }

  private String write() {
    system();
    values();
    verdicts();
    bounds();
    runs();
    return page.finish(model.title());
  }

  private void system() {
    page.heading(1, "The system");
    Timeline timeline = model.clock().orElseThrow().timeline();
    page.paragraph(
        "From "
            + model.source().shortName()
            + ", on the time scale "
            + model.writtenScale().map(scale -> scale.set().span().excerpt()).orElse("R")
            + ", with t₀ = "
            + timeline.start()
            + ".");
    Notation notation = page.notation();
    for (Compartment state : model.states()) {
      String name = typesetter.name(state.name());
      List<String> pieces = new ArrayList<>(typesetter.chain(List.of(state.rate()), List.of()));
      String derivative =
          state.isFractional()
              ? notation.power(notation.name("D"), typesetter.inline(state.order())) + name
              : notation.power(name, notation.name("Δ"));
      pieces.set(0, derivative + notation.sign("=") + pieces.get(0));
      page.formula(pieces, "");
    }
    List<Symbol> varying =
        symbols(Role.LET).filter(symbol -> !Traits.of(symbol.expr()).isConstant()).toList();
    if (!varying.isEmpty()) {
      page.paragraph(model.states().isEmpty() ? "With" : "where");
    }
    for (Symbol symbol : varying) {
      if (symbol.value() instanceof Expr.Lookup lookup) {
        page.formula(
            List.of(typesetter.name(symbol.name())),
            (symbol.description().isEmpty() ? "" : symbol.description() + ". ")
                + lookup.table().describe());
      } else {
        page.formula(
            typesetter.chain(List.of(symbol.expr(), symbol.value()), List.of("=")),
            symbol.description());
      }
    }
  }

  private Stream<Symbol> symbols(Role role) {
    return model.symbols().stream().filter(symbol -> symbol.role() == role);
  }

  private void values() {
    page.heading(1, "Parameters and initial values");
    table(
        List.of("Parameter", "Value", "Range", "Meaning"),
        symbols(Role.PARAM)
            .map(
                symbol ->
                    List.of(
                        name(symbol.name()),
                        value(symbol.value()),
                        page.text(rangeOf(symbol)),
                        page.text(symbol.description()))));
    table(
        List.of("State", "Initial value", "Meaning"),
        symbols(Role.STATE)
            .map(
                symbol ->
                    List.of(
                        name(symbol.name()),
                        value(symbol.value()),
                        page.text(symbol.description()))));
    List<Symbol> constants =
        symbols(Role.LET).filter(symbol -> Traits.of(symbol.expr()).isConstant()).toList();
    if (!constants.isEmpty()) {
      page.heading(2, "Constants, at the stated values");
      constants.forEach(
          symbol ->
              page.formula(
                  equalities(
                      List.of(
                          symbol.expr(),
                          symbol.value(),
                          Expr.number(Evaluator.stated(symbol.expr())))),
                  symbol.description()));
    }
  }

  private static String rangeOf(Symbol symbol) {
    return ((Expr.Ref) symbol.expr())
        .definition()
        .range()
        .map(
            range ->
                "["
                    + Numbers.readable(range.low(), Numbers.FULL)
                    + ", "
                    + Numbers.readable(range.high(), Numbers.FULL)
                    + "]")
        .orElse("");
  }

  private Page.Cell name(String name) {
    return page.inline(typesetter.name(name), name.length());
  }

  private Page.Cell value(Expr written) {
    List<Expr> forms =
        written.operandOf(Builtin.NEGATE).orElse(written) instanceof Expr.Num
            ? List.of(written)
            : List.of(written, Expr.number(Evaluator.stated(written)));
    return page.inline(
        String.join("", equalities(forms)), new Line.Equality(forms).text().length() + 4);
  }

  private List<String> equalities(List<Expr> forms) {
    Set<String> seen = new HashSet<>();
    return typesetter.chain(
        forms.stream().filter(form -> seen.add(Printer.print(form))).toList(), List.of("="));
  }

  /** An empty column is left out. */
  private void table(List<String> header, Stream<List<Page.Cell>> cells) {
    List<List<Page.Cell>> rows = cells.toList();
    List<Integer> used =
        IntStream.range(0, header.size())
            .filter(i -> rows.stream().anyMatch(row -> row.get(i).length() > 0))
            .boxed()
            .toList();
    if (!used.isEmpty()) {
      page.table(
          used.stream().map(header::get).toList(),
          rows.stream().map(row -> used.stream().map(row::get).toList()).toList());
    }
  }

  private void textTable(List<String> header, Stream<List<String>> rows) {
    table(header, rows.map(row -> row.stream().map(page::text).toList()));
  }

  private void verdicts() {
    List<Judgement> judgements = findings.judgements();
    if (!judgements.isEmpty()) {
      page.heading(1, "Verdicts");
      page.paragraph(
          "Proved: shown for all times and parameter ranges, in exact or outward-rounded arithmetic. Conditional: proved under an assumption that is not."
              + " Observed: true along the simulation, which is no proof. Refuted: false, with a witness. Unknown: not decided.");
      textTable(
          List.of("Statement", "Verdict", "Why"),
          judgements.stream()
              .map(line -> List.of(line.assertion().name(), line.verdict().id(), line.summary())));
    }
    for (Judgement judgement : judgements) {
      page.heading(2, judgement.assertion().name() + ": " + judgement.verdict().id());
      page.source(judgement.assertion().span().text().replaceAll("\\s+", " "));
      derivation(
          judgement.derivation().isEmpty()
              ? List.of(new Line.Remark(judgement.summary()))
              : judgement.derivation());
    }
    List<Diagnostic> remarks =
        findings.diagnostics().stream()
            .filter(finding -> finding.code() != Code.UNUSED_NAME)
            .toList();
    if (!remarks.isEmpty()) {
      page.heading(1, "Findings");
      textTable(
          List.of("Line", "Kind", "Finding"),
          remarks.stream()
              .map(
                  finding ->
                      List.of(
                          Integer.toString(finding.span().line()),
                          finding.code().id(),
                          finding.message()
                              + (finding.note().isEmpty() ? "" : "; " + finding.note()))));
    }
  }

  private void bounds() {
    if (model.states().isEmpty()) {
      return;
    }
    page.heading(1, "Eventual bounds");
    Outlook outlook = findings.outlook();
    if (outlook.bounds(model.states().get(0)).isEmpty()) {
      derivation(outlook.derivation(model.states().get(0)));
    } else {
      table(
          List.of("State", "Eventually in"),
          model.states().stream()
              .map(
                  state ->
                      List.of(
                          name(state.name()),
                          page.text(outlook.bounds(state).orElseThrow().describe()))));
      for (Compartment state :
          model.states().subList(0, Math.min(MAX_DERIVED, model.states().size()))) {
        page.heading(2, "The bounds of " + state.name());
        derivation(outlook.derivation(state));
      }
    }
    if (!model.infected().isEmpty()) {
      page.heading(1, "The reproduction number");
      derivation(outlook.reproductionLines());
    }
  }

  private void derivation(List<Line> lines) {
    for (Line line : lines) {
      if (line instanceof Line.Equality equality) {
        page.formula(equalities(equality.forms()), "");
      } else if (line instanceof Line.Inequality inequality) {
        Set<String> seen = new HashSet<>();
        Stream<Expr> right =
            inequality.right().stream().filter(form -> seen.add(Printer.print(form)));
        page.formula(
            typesetter.chain(
                Stream.concat(Stream.of(inequality.left()), right).toList(),
                List.of(inequality.relation().symbol(), "=")),
            "");
      } else if (line instanceof Line.Table table) {
        textTable(table.header(), table.rows().stream());
      } else {
        page.paragraph(((Line.Remark) line).text());
      }
    }
  }

  private void runs() {
    if (model.states().isEmpty()) {
      return;
    }
    page.heading(1, "Simulation");
    page.paragraph(
        "Dots are scattered points, and lines are intervals. A band shows the eventual bounds, in runs with the stated values."
            + (model.runs().size() > MAX_RUNS
                ? " Only the first " + MAX_RUNS + " runs are drawn."
                : ""));
    for (int index = 0; index < Math.min(MAX_RUNS, model.runs().size()); index++) {
      Run run = model.runs().get(index);
      Map<String, Outlook.Bounds> bounds = new HashMap<>();
      if (run.settings().isEmpty()) {
        model
            .states()
            .forEach(
                state ->
                    findings
                        .outlook()
                        .bounds(state)
                        .ifPresent(known -> bounds.put(state.name(), known)));
      }
      if (model.runs().size() > 1 || !run.settings().isEmpty()) {
        page.source(run.span().excerpt());
      }
      RunChart chart =
          new RunChart(Plot.of(new RunJob(analysis, RunRequest.inEditor(index))), bounds);
      chart.remarks().forEach(page::paragraph);
      chart.rows().forEach(page::figure);
    }
  }
}
