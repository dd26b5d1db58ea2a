package org.hilger.benchmarks;

import java.util.Arrays;
import java.util.List;

/** 10⁸ steps of SICA on hZ, beside the same loop in C. */
final class LatticeRace {
  private static final long STEPS = 100_000_000;
  private static final String STEP = "0.000001";

  private LatticeRace() {}

  static void run() {
    EndState sica = new EndState("sica", STEP + "*Z", 100);
    double[] seconds =
        Figures.inTurns(1, 5, List.of(() -> Figures.secondsOf(sica::solve), () -> inC()[0]));
    Figures.print(
        "A step: Hilger %.1f ns, C %.1f ns, ratio %.2f; the last states differ by %.0e",
        1e9 * seconds[0] / STEPS,
        1e9 * seconds[1] / STEPS,
        seconds[0] / seconds[1],
        Figures.relativeError(sica.solve(), Arrays.copyOfRange(inC(), 1, 5)));
  }

  private static double[] inC() {
    return Programs.numbers("benchmarks/target/lattice", STEP, Long.toString(STEPS));
  }
}
