package org.hilger.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hilger.analysis.Sweep;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.SourceFiles;

/** A 20 by 20 sweep on one thread and on two. */
final class SweepScaling {
  private SweepScaling() {}

  static void run() throws SourceFiles.Unreadable {
    Sweep sweep =
        new Sweep(
            SourceFiles.read(Path.of("test-models", "seir-with-births.hilger")),
            SourceFiles::read,
            List.of(),
            Optional.empty(),
            List.of(Source.ofText("", "β=1e-4:1e-3:20"), Source.ofText("", "γ=0.05:0.5:20")),
            List.of());
    double[] seconds =
        Figures.inTurns(
            8,
            7,
            List.of(
                () -> Figures.secondsOf(() -> sweep.run(1, point -> {})),
                () -> Figures.secondsOf(() -> sweep.run(2, point -> {}))));
    Figures.print(
        "%d points: %.2f s on one thread, %.2f s on two, ratio %.2f",
        sweep.size(), seconds[0], seconds[1], seconds[0] / seconds[1]);
  }
}
