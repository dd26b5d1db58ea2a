package org.hilger.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Plot;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.report.CsvWriter;
import org.hilger.report.HtmlPlot;
import org.hilger.solve.Outcome;
import org.hilger.solve.StepLimit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Writes a run as CSV.")
final class SimulateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The model.")
  private Path file = Path.of("");

  @Option(names = "--run", paramLabel = "N", description = "Which simulate line, counted from 1.")
  private int run = 1;

  @Option(names = "--to", paramLabel = "T", description = "The time to stop at.")
  private @Nullable String to;

  @Option(names = "--every", paramLabel = "H", description = "The time between rows.")
  private @Nullable String every;

  @Option(names = "--show", paramLabel = "EXPR", description = "Adds a column.")
  private List<String> shown = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "A .csv file, or an .html page of plots.")
  private @Nullable Path output;

  @Mixin private ModelOptions options = new ModelOptions();

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String name = output == null ? ".csv" : output.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".html")) {
      terminal.complain("the name after -o must end in .csv or .html");
      return Main.MISUSED;
    }
    Analysis analysis = options.analyseSound(file);
    int runs = analysis.model().runs().size();
    if (run < 1 || run > runs) {
      terminal.complain(
          "--run counts from 1, and this model has " + runs + (runs == 1 ? " run" : " runs"));
      return Main.MISUSED;
    }
    RunJob job = job(analysis);
    try {
      return report(
          output == null
              ? writeCsv(job, terminal.out())
              : writeFile(job, output, name.endsWith(".csv")));
    } catch (IOException e) {
      terminal.complain("cannot write " + output + ": " + OutputFile.reason(e));
      return Main.MISUSED;
    }
  }

  private RunJob job(Analysis analysis) {
    RunRequest request =
        new RunRequest(
            run - 1,
            Optional.ofNullable(to).map(text -> Source.ofText("--to", text)),
            Optional.ofNullable(every).map(text -> Source.ofText("--every", text)),
            shown.stream().map(text -> Source.ofText("--show", text)).toList(),
            StepLimit.COMMAND_LINE);
    try {
      return new RunJob(analysis, request);
    } catch (DiagnosticException e) {
      boolean inOption = e.diagnostic().span().source().name().startsWith("--");
      throw new Refusal(inOption ? Main.MISUSED : Main.FAILED, List.of(e.diagnostic()));
    }
  }

  private static Outcome writeCsv(RunJob job, Writer out) {
    return job.run(new CsvWriter(out, job.columns()));
  }

  private static Outcome writeFile(RunJob job, Path target, boolean csv) throws IOException {
    try (OutputFile out = new OutputFile(target)) {
      Outcome outcome;
      if (csv) {
        outcome = writeCsv(job, out.writer());
      } else {
        Plot plot = Plot.of(job);
        out.writer().write(HtmlPlot.render(plot));
        outcome = plot.outcome();
      }
      if (outcome.complete()) {
        out.commit();
      }
      return outcome;
    }
  }

  private int report(Outcome outcome) {
    terminal.flush();
    outcome.notes().forEach(terminal::warn);
    outcome.failure().ifPresent(terminal::report);
    return outcome.complete() ? Main.FINE : Main.FAILED;
  }
}
