package org.hilger.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Plot;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.report.CsvWriter;
import org.hilger.report.RunFigure;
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
      description = "Rows as .csv or .json; plots as .svg or .html.")
  private @Nullable Path output;

  @Mixin private ModelOptions options = new ModelOptions();

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String format =
        output == null ? "csv" : OutputFile.formatOf(output, "csv", "json", "svg", "html");
    Analysis analysis = options.analyseSound(file);
    int runs = analysis.model().runs().size();
    if (run < 1 || run > runs) {
      throw new Misuse(
          "--run counts from 1, and this model has " + runs + (runs == 1 ? " run" : " runs"));
    }
    RunJob job = new RunJob(analysis, request());
    job.warnings().forEach(terminal::report);
    return report(
        output == null
            ? job.run(new CsvWriter(terminal.out(), job.columns()))
            : writeFile(job, output, format));
  }

  private RunRequest request() {
    return new RunRequest(
        run - 1,
        Optional.ofNullable(to).map(text -> Source.ofText("--to", text)),
        Optional.ofNullable(every).map(text -> Source.ofText("--every", text)),
        shown.stream().map(text -> Source.ofText("--show", text)).toList(),
        StepLimit.COMMAND_LINE);
  }

  private static Outcome writeFile(RunJob job, Path target, String format) {
    try (OutputFile out = new OutputFile(target)) {
      Outcome outcome = write(job, out.writer(), format);
      if (outcome.complete()) {
        out.commit();
      }
      return outcome;
    } catch (IOException e) {
      throw OutputFile.unwritable(target, e);
    }
  }

  private static Outcome write(RunJob job, Writer out, String format) throws IOException {
    if (format.equals("csv")) {
      return job.run(new CsvWriter(out, job.columns()));
    }
    if (format.equals("json")) {
      JsonRows rows = new JsonRows(out, job.columns());
      Outcome outcome = job.run(rows);
      rows.finish(
          Stream.concat(job.warnings().stream().map(Diagnostic::message), outcome.notes().stream())
              .toList());
      return outcome;
    }
    Plot plot = Plot.of(job);
    out.write(format.equals("svg") ? RunFigure.svg(plot) : RunFigure.html(plot));
    return plot.outcome();
  }

  private int report(Outcome outcome) {
    terminal.flush();
    outcome.notes().forEach(terminal::warn);
    outcome.failure().ifPresent(terminal::report);
    return outcome.complete() ? Main.FINE : Main.FAILED;
  }
}
