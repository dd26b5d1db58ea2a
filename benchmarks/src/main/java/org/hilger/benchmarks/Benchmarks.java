package org.hilger.benchmarks;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs one part of {@code scripts/benchmark}, from the project's top folder. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "solvers" -> SolverRace.run();
      case "lattice" -> LatticeRace.run();
      case "sweep" -> SweepScaling.run();
      case "commands" -> CheckTimes.run();
      case "server" -> ServerLatency.run();
      case "memory" -> ServerMemory.run();
      case "verify" -> runJmh(VerifyBenchmark.class);
      case "caputo" -> {
        runJmh(CaputoBenchmark.class);
        CaputoBenchmark.printErrors();
      }
      default -> throw new IllegalArgumentException("there is no part " + arguments[0]);
    }
  }

  private static void runJmh(Class<?> benchmark) throws RunnerException {
    new Runner(new OptionsBuilder().include(benchmark.getName()).build()).run();
  }
}
