package org.hilger.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.analysis.Sweep;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.SourceFiles;

/** A 20 by 20 sweep on one thread and on two. */
final class SweepScaling {
  private static final int PEER_RUNS = 8_000;
  private static final String MODEL = "test-models/seir-with-births.hilger";
  private static final String BETAS = "β=1e-4:1e-3:20";
  private static final String GAMMAS = "γ=0.05:0.5:20";

  /** Until Java's compiler is done, it has the second core to itself in the run on one thread. */
  private static final int WARM_UPS = 25;

  private SweepScaling() {}

  static void run() throws SourceFiles.Unreadable {
    Sweep sweep =
        new Sweep(
            SourceFiles.read(Path.of(MODEL)),
            SourceFiles::read,
            List.of(),
            Optional.empty(),
            List.of(Source.ofText("", BETAS), Source.ofText("", GAMMAS)),
            List.of());
    double[] seconds =
        Figures.inTurns(
            WARM_UPS,
            7,
            List.of(
                () -> Figures.secondsOf(() -> sweep.run(1, point -> {})),
                () -> Figures.secondsOf(() -> sweep.run(2, point -> {})),
                () -> Figures.secondsOf(() -> runPeer(IntStream.range(0, PEER_RUNS))),
                () -> Figures.secondsOf(() -> runPeer(IntStream.range(0, PEER_RUNS).parallel()))));
    Figures.print(
        "%d points: %.2f s on one thread, %.2f s on two, ratio %.2f",
        sweep.size(), seconds[0], seconds[1], seconds[0] / seconds[1]);
    Figures.print("The peer, runs in Commons Math: ratio %.2f", seconds[2] / seconds[3]);
    double[] cold = Figures.inTurns(0, 3, List.of(() -> commandOn("0"), () -> commandOn("0,1")));
    Figures.print(
        "The whole command: %.1f s on one core, %.1f s on two, ratio %.2f",
        cold[0], cold[1], cold[0] / cold[1]);
  }

  private static double commandOn(String cores) {
    return Figures.secondsOf(
        () ->
            Programs.output(
                "taskset",
                "-c",
                cores,
                "./hilger",
                "sweep",
                MODEL,
                "--vary",
                BETAS,
                "--vary",
                GAMMAS));
  }

  /** These share nothing, so they show what the machine's second core can give. */
  private static void runPeer(IntStream runs) {
    runs.forEach(run -> HandWrittenSica.solve(1e-8));
  }
}
