package org.hilger.benchmarks;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The fractional SIR model to t = 40, beside the direct predictor–corrector method in C. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class CaputoBenchmark {
  private static final int PEER_STEPS = 100_000;

  /** The peer's error falls like steps^−(1 + α). */
  private static final double PEER_ORDER = 1.85;

  /** From reading the file to the last row, with the second run that estimates the error. */
  @Benchmark
  public double[] hilger() throws SourceFiles.Unreadable {
    Analysis analysis =
        Analysis.of(
            SourceFiles.read(Path.of("test-models", "thesis", "fractional-sir.hilger")),
            SourceFiles::read,
            Overrides.NONE);
    double[] last = new double[3];
    new RunJob(analysis, RunRequest.inEditor(0))
        .run((t, x, afterGap) -> System.arraycopy(x, 0, last, 0, last.length));
    return last;
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 3, time = 1)
  public double[] predictorCorrector() {
    return peer(PEER_STEPS);
  }

  private static double[] peer(int steps) {
    return Programs.numbers("benchmarks/target/predictor-corrector", Integer.toString(steps));
  }

  /** Prints each side's error, against the peer's own extrapolation to infinitely many steps. */
  static void printErrors() throws SourceFiles.Unreadable {
    double[] coarse = peer(PEER_STEPS / 2);
    double[] fine = peer(PEER_STEPS);
    double[] limit =
        IntStream.range(0, fine.length)
            .mapToDouble(i -> fine[i] + (fine[i] - coarse[i]) / (Math.pow(2, PEER_ORDER) - 1))
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "Relative error at t = 40: Hilger %.1e, predictor-corrector %.1e%n",
        Figures.relativeError(new CaputoBenchmark().hilger(), limit),
        Figures.relativeError(fine, limit));
  }
}
