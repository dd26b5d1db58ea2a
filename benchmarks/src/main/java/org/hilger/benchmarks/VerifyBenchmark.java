package org.hilger.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

  /** The peer: one run of SICA to t = 100 in Commons Math. */
  @Benchmark
  public double[] onePlainSimulation() {
    return HandWrittenSica.solve(1e-8);
  }
}
