package org.hilger.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.analysis.Sweep;
import org.hilger.diagnostic.Source;
import org.hilger.math.Numbers;
import org.hilger.report.RegionMap;
import org.hilger.report.SweepCsv;
import org.hilger.syntax.SourceFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Verifies a model on a grid over one or two parameters.")
final class SweepCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE", description = "The model.")
  private Path file = Path.of("");

  @Option(
      names = "--vary",
      required = true,
      arity = "1",
      paramLabel = "NAME=LO:HI:COUNT",
      description = "A parameter, an initial state, or the step h.")
  private List<String> varied = new ArrayList<>();

  @Parameters(index = "1..*", hidden = true)
  private List<String> alsoVaried = new ArrayList<>();

  @Option(names = "--show", paramLabel = "EXPR", description = "Adds a column.")
  private List<String> shown = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "A .csv file, or an .svg map of the regions.")
  private @Nullable Path output;

  @Mixin private ModelOptions options = new ModelOptions();

  SweepCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    boolean isMap = output != null && OutputFile.formatOf(output, "csv", "svg").equals("svg");
    Sweep sweep =
        new Sweep(
            ModelOptions.read(file, SourceFiles::read),
            SourceFiles::read,
            options.settings(),
            options.timescale(),
            Stream.concat(varied.stream(), alsoVaried.stream())
                .map(text -> Source.ofText("--vary", text))
                .toList(),
            shown.stream().map(text -> Source.ofText("--show", text)).toList());
    if (sweep.questions().isEmpty() && (isMap || shown.isEmpty())) {
      throw new Misuse(
          "this model has no check, claim, assume or verify line, so there is nothing to "
              + (isMap ? "map" : "sweep without --show"));
    }
    if (output == null) {
      return run(sweep, new SweepCsv(terminal.out(), sweep));
    }
    try (OutputFile out = new OutputFile(output)) {
      List<Sweep.Point> points = new ArrayList<>();
      int status = run(sweep, isMap ? points::add : new SweepCsv(out.writer(), sweep));
      if (status == Main.FINE) {
        out.writer().write(isMap ? RegionMap.svg(sweep, points) : "");
        out.commit();
      }
      return status;
    } catch (IOException e) {
      throw OutputFile.unwritable(output, e);
    }
  }

  /** It fails only if every point does. */
  private int run(Sweep sweep, Consumer<Sweep.Point> sink) {
    List<Sweep.Point> firstFailed = new ArrayList<>();
    long[] failed = {0};
    try (ProgressBar bar = new ProgressBar(terminal, sweep.size())) {
      sweep.run(
          Runtime.getRuntime().availableProcessors(),
          point -> {
            bar.step(() -> sink.accept(point));
            if (point.error().isPresent() && failed[0]++ == 0) {
              firstFailed.add(point);
            }
          });
    }
    for (Sweep.Point point : firstFailed) {
      String place =
          IntStream.range(0, sweep.axes().size())
              .mapToObj(
                  i ->
                      sweep.axes().get(i).name() + " = " + Numbers.roundTrip(point.values().get(i)))
              .collect(Collectors.joining(", "));
      terminal.warn(
          failed[0]
              + " of "
              + sweep.size()
              + " points have an error or an empty cell. At "
              + place
              + ":");
      terminal.report(point.error().orElseThrow());
    }
    return failed[0] == sweep.size() ? Main.FAILED : Main.FINE;
  }
}
