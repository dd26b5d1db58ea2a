package org.hilger.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hilger.analysis.Analysis;
import org.hilger.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes the system, its verdicts with their derivations, and its plots.")
final class ReportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "An .html page, or a .tex file for pdflatex.")
  private Path output = Path.of("");

  @Mixin private ModelOptions options = new ModelOptions();

  @Override
  public Integer call() {
    boolean isPage = OutputFile.formatOf(output, "html", "tex").equals("html");
    Analysis analysis = options.analyseSound(file);
    OutputFile.write(output, isPage ? Report.html(analysis) : Report.latex(analysis));
    return Main.FINE;
  }
}
