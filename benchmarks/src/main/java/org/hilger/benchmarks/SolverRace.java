package org.hilger.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;

/**
 * Two ODE problems. Each solver gets the loosest tolerance that keeps a relative 1e-8 at the end.
 */
final class SolverRace {
  private static final double WANTED_ERROR = 1e-8;

  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  private record Result(double seconds, double[] state) {}

  private record Solver(String name, DoubleFunction<Result> atTolerance) {}

  private SolverRace() {}

  static void run() {
    EndState sica = new EndState("sica", "R", 100);
    race(
        "sica",
        List.of(
            inJava("Hilger", sica::solve),
            inJava("Hilger at its default", unused -> sica.solve()),
            inJava("Commons Math", HandWrittenSica::solve),
            cvode("sica", "adams"),
            cvode("sica", "bdf"),
            scipy("sica", "DOP853"),
            xppaut("sica")));
    EndState robertson = new EndState("robertson", "R", 1e5);
    race(
        "robertson",
        List.of(
            inJava("Hilger", robertson::solve),
            inJava("Hilger at its default", unused -> robertson.solve()),
            cvode("robertson", "bdf"),
            scipy("robertson", "LSODA"),
            xppaut("robertson")));
  }

  private static void race(String problem, List<Solver> solvers) {
    double[] exact = scipy(problem, "Radau").atTolerance.apply(1e-12).state;
    List<DoubleSupplier> timings = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    for (Solver solver : solvers) {
      double tolerance = loosestTolerance(solver, exact);
      errors.add(Figures.relativeError(solver.atTolerance.apply(tolerance).state, exact));
      timings.add(() -> solver.atTolerance.apply(tolerance).seconds);
    }
    double[] seconds = Figures.inTurns(3, 9, timings);
    for (int i = 0; i < seconds.length; i++) {
      Figures.print(
          "%-10s %-22s %8.3f ms, error %.0e; Hilger takes %.2f of that",
          problem, solvers.get(i).name, 1e3 * seconds[i], errors.get(i), seconds[0] / seconds[i]);
    }
  }

  /** From tight to loose, so that a lucky hit among the loose ones does not count. */
  private static double loosestTolerance(Solver solver, double[] exact) {
    double tolerance = 1e-11;
    while (tolerance < 1e-5
        && Figures.relativeError(solver.atTolerance.apply(2 * tolerance).state, exact)
            <= WANTED_ERROR) {
      tolerance *= 2;
    }
    return tolerance;
  }

  private static Solver inJava(String name, DoubleFunction<double[]> solve) {
    return new Solver(
        name,
        tolerance -> {
          double[][] state = new double[1][];
          double seconds = Figures.secondsOfEach(() -> state[0] = solve.apply(tolerance));
          return new Result(seconds, state[0]);
        });
  }

  private static Solver cvode(String problem, String method) {
    return new Solver(
        "CVODE " + method,
        tolerance ->
            timedByItself("benchmarks/target/cvode", problem, method, Double.toString(tolerance)));
  }

  private static Solver scipy(String problem, String method) {
    return new Solver(
        "SciPy " + method,
        tolerance ->
            timedByItself(
                "/usr/bin/python3",
                "benchmarks/peers/solve-ivp.py",
                problem,
                method,
                Double.toString(tolerance)));
  }

  private static Result timedByItself(String... command) {
    double[] numbers = Programs.numbers(command);
    return new Result(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
  }

  /**
   * It has no timer, so this is the whole process, at the file's tolerance and in single precision.
   */
  private static Solver xppaut(String problem) {
    String rows = "benchmarks/target/xppaut.dat";
    return new Solver(
        "XPPAUT",
        unused -> {
          double seconds =
              Figures.secondsOf(
                  () ->
                      Programs.output(
                          "xppaut",
                          "benchmarks/peers/" + problem + ".ode",
                          "-silent",
                          "-outfile",
                          rows));
          double[] last =
              Programs.numbersIn(Programs.read(rows).lines().reduce((a, b) -> b).orElseThrow());
          return new Result(seconds, Arrays.copyOfRange(last, 1, last.length));
        });
  }
}
