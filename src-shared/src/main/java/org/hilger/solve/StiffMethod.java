package org.hilger.solve;

import java.util.Arrays;
import org.hilger.diagnostic.Cancellation;

/** Radau IIA of order 5, L-stable, with simplified Newton iterations and a cubic between steps. */
final class StiffMethod implements Method {
  /** The error estimate has order 3 and so overstates the error of order 5. */
  private static final double ESTIMATE_SLACK = 100;

  private static final int MAX_ITERATIONS = 8;

  /** A step from {@code x}, with the stages' offsets {@code z} from it. */
  private static final class Stages implements Step {
    private final double[] x;
    private final double[][] z;
    private double start;
    private double end;

    Stages(int n) {
      x = new double[n];
      z = new double[3][n];
    }

    @Override
    public double start() {
      return start;
    }

    @Override
    public double end() {
      return end;
    }

    double offset(double elapsed, int i) {
      return RadauTableau.collocate((elapsed - start) / (end - start), z[0][i], z[1][i], z[2][i]);
    }

    @Override
    public void interpolate(double elapsed, double[] out) {
      Arrays.setAll(out, i -> x[i] + (elapsed == end ? z[2][i] : offset(elapsed, i)));
    }
  }

  private final Field field;
  private final double relative;
  private final StageSolver solver;
  private final double[][] residual;
  private final double[] rate;
  private final double[] work;
  private final double[] noise;
  private Stages step;
  private Stages previous;
  private boolean hasPrevious;
  private int iterations;

  StiffMethod(Field field, Sparsity sparsity, Tolerance tolerance) {
    this.field = field;
    int n = field.size();
    relative = ESTIMATE_SLACK * tolerance.relative();
    solver = new StageSolver(field, sparsity);
    residual = new double[3][n];
    rate = new double[n];
    work = new double[n];
    noise = new double[n];
    step = new Stages(n);
    previous = new Stages(n);
  }

  @Override
  public boolean integrate(
      double from, double to, double[] x, double firstStep, Step.Listener listener) {
    System.arraycopy(x, 0, step.x, 0, x.length);
    step.start = from;
    hasPrevious = false;
    double h = firstStep;
    double factored = 0;
    boolean refresh = true;
    int rejections = 0;
    while (true) {
      Cancellation.check();
      if (Step.stalls(step.start, h)) {
        return false;
      }
      step.end = step.start + 1.01 * h >= to ? to : step.start + h;
      double size = step.end - step.start;
      prepare(size, refresh, rejections > 0);
      boolean ready =
          (!refresh && Math.abs(size - factored) < 1e-6 * size) || solver.factor(size, step.x);
      factored = ready ? size : 0;
      double error = ready && solveStages(size) ? error(size) : Double.NaN;
      double growth = Math.max(0.2, Math.min(5, 0.9 * Math.pow(error, -0.25)));
      step.interpolate(step.end, work);
      if (error <= 1 && !field.isTooLong(step.start, step.end, step.x, work)) {
        if (!listener.accept(step) || step.end == to) {
          return true;
        }
        advance();
        h = growth >= 1 && growth < 1.2 ? size : size * growth;
        refresh = iterations > 2;
        rejections = 0;
      } else {
        // The first failure may be rounding noise or an old Jacobian, and not the step's size.
        h = ++rejections == 1 ? size : size * (error > 1 ? growth : 0.3);
        refresh = rejections == 1;
      }
    }
  }

  private void prepare(double h, boolean refresh, boolean allowForNoise) {
    field.evaluate(step.start, step.x, rate);
    if (refresh) {
      solver.updateJacobian(step.start, step.x, rate, h);
    }
    Arrays.fill(noise, 0);
    if (allowForNoise) {
      field.roundingNoise(step.end, step.x, noise);
      Arrays.setAll(noise, i -> 10 * h * noise[i] / solver.damping(i, h));
    }
  }

  private void advance() {
    Stages done = step;
    step = previous;
    previous = done;
    hasPrevious = true;
    step.start = done.end;
    done.interpolate(done.end, step.x);
  }

  private boolean solveStages(double h) {
    double[][] z = step.z;
    for (int stage = 0; stage < 3; stage++) {
      double time = step.start + h * RadauTableau.NODES[stage];
      Arrays.setAll(z[stage], i -> hasPrevious ? previous.offset(time, i) - previous.z[2][i] : 0);
    }
    double before = 0;
    for (iterations = 1; iterations <= MAX_ITERATIONS; iterations++) {
      for (int stage = 0; stage < 3; stage++) {
        double[] offsets = z[stage];
        double[] weights = RadauTableau.INVERSE[stage];
        double[] r = residual[stage];
        Arrays.setAll(work, i -> step.x[i] + offsets[i]);
        field.evaluate(step.start + h * RadauTableau.NODES[stage], work, r);
        Arrays.setAll(r, i -> h * r[i] - StageSolver.combine(weights, z[0][i], z[1][i], z[2][i]));
      }
      solver.solve(residual);
      double change = 0;
      for (int stage = 2; stage >= 0; stage--) {
        for (int i = 0; i < work.length; i++) {
          z[stage][i] += residual[stage][i];
        }
        change = Math.max(change, norm(residual[stage], 1e-3));
      }
      if (change < 1 || (change < before && change * change / (before - change) < 1)) {
        return true;
      }
      if (iterations > 1 && !(change < before)) {
        return false;
      }
      before = change;
    }
    return false;
  }

  private double error(double h) {
    double[][] z = step.z;
    Arrays.setAll(
        work,
        i ->
            h * rate[i]
                + StageSolver.combine(RadauTableau.ERROR_WEIGHTS, z[0][i], z[1][i], z[2][i]));
    solver.filter(work);
    double error = norm(work, 1);
    return hasPrevious ? Math.max(error, interpolationError(h)) : error;
  }

  /**
   * A very stiff step is exact at its end however long it is, but the cubic inside it is not. The
   * cubic misses the previous step's start by ω(θ) times a fourth difference, and |ω| < 0.02
   * inside.
   */
  private double interpolationError(double h) {
    double theta = (previous.start - step.start) / h;
    double omega =
        theta * (theta - RadauTableau.NODES[0]) * (theta - RadauTableau.NODES[1]) * (theta - 1);
    Arrays.setAll(work, i -> (step.offset(previous.start, i) + previous.z[2][i]) * 0.02 / omega);
    return norm(work, 1);
  }

  /** The largest ratio of a state's error to its share of the tolerance. */
  private double norm(double[] errors, double share) {
    double norm = 0;
    for (int i = 0; i < errors.length; i++) {
      double size = Math.max(Math.abs(step.x[i]), Math.abs(step.x[i] + step.z[2][i]));
      norm =
          Math.max(
              norm, Math.abs(errors[i]) / (share * relative * size + noise[i] + Tolerance.FLOOR));
    }
    return norm;
  }
}
