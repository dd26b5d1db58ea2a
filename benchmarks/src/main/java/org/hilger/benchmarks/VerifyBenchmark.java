package org.hilger.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Everything that follows an edit: parsing, the default run, the bounds and every verdict. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 5, time = 1)
public class VerifyBenchmark {
  /** A model's text, read once. */
  @State(Scope.Benchmark)
  public static class Text {
    @Param({"sica-morocco", "sica-seasonal", "host-vector", "saiqh-portugal", "two-age-groups"})
    public String model = "";

    private Source source = Source.ofText("", "");

    @Setup
    public void read() throws SourceFiles.Unreadable {
      source = SourceFiles.read(Path.of("test-models", model + ".hilger"));
    }
  }

  @Benchmark
  public Findings verify(Text text) {
    return Analysis.of(text.source, SourceFiles::read, Overrides.NONE).verify();
  }

  /** The peer: one run of SICA to t = 100 in Commons Math, with the equations written in Java. */
  @Benchmark
  public double[] onePlainSimulation() {
    double[] x = {323_911, 61, 0, 0};
    new DormandPrince853Integrator(0, 100, 1e-8, 1e-8).integrate(new Sica(), 0, x, 100, x);
    return x;
  }

  private static final class Sica implements FirstOrderDifferentialEquations {
    private static final double DEATHS = 1 / 69.54;

    @Override
    public int getDimension() {
      return 4;
    }

    @Override
    public void computeDerivatives(double t, double[] x, double[] rate) {
      double infections =
          0.752 * (x[1] + 0.015 * x[2] + 1.3 * x[3]) / (x[0] + x[1] + x[2] + x[3]) * x[0];
      rate[0] = 10_724 - infections - DEATHS * x[0];
      rate[1] = infections - (1.1 + DEATHS) * x[1] + 0.33 * x[3] + 0.09 * x[2];
      rate[2] = x[1] - (0.09 + DEATHS) * x[2];
      rate[3] = 0.1 * x[1] - (1.33 + DEATHS) * x[3];
    }
  }
}
