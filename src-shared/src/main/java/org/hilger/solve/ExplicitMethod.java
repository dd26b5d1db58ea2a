package org.hilger.solve;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.AbstractStepInterpolator;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.util.Precision;

/**
 * Dormand and Prince's method of order 8, from Commons Math, with a relative error for each state.
 */
final class ExplicitMethod extends DormandPrince853Integrator implements Method {
  private static final double REJECT = 1e10;

  /** A step that is being tried can only be given up by an exception. */
  private static final class Stall extends RuntimeException {
    Stall() {
      super(null, null, false, false);
    }
  }

  private final Field field;
  private final double[] noise;
  private Step.Listener listener = step -> true;
  private double goal;

  /** Most rejected steps are simply too long, so rounding is suspected only after one of them. */
  private boolean suspectsRounding;

  ExplicitMethod(Field field, Tolerance tolerance) {
    super(
        0,
        Double.POSITIVE_INFINITY,
        filled(field, Tolerance.FLOOR),
        filled(field, tolerance.relative()));
    this.field = field;
    noise = new double[field.size()];
  }

  private static double[] filled(Field field, double value) {
    return DoubleStream.generate(() -> value).limit(field.size()).toArray();
  }

  @Override
  public boolean integrate(
      double from, double to, double[] x, double firstStep, Step.Listener listener) {
    goal = to;
    setInitialStepSize(Math.min(firstStep, to - from));
    this.listener = listener;
    try {
      integrate(new Ode(), from, x, to, x.clone());
      return true;
    } catch (Stall e) {
      return false;
    }
  }

  /** The library's own builds the interpolant at every step, for events that it does not have. */
  @Override
  protected double acceptStep(AbstractStepInterpolator step, double[] x, double[] rate, double to) {
    double reached = step.getGlobalCurrentTime();
    boolean last = Precision.equals(reached, to, 1);
    Step taken = new Interpolated(step, step.getGlobalPreviousTime(), last ? to : reached, x);
    isLastStep = !listener.accept(taken) || last;
    return reached;
  }

  @Override
  protected double estimateError(double[][] stages, double[] before, double[] after, double h) {
    double error = errorOf(stages, before, after, h);
    boolean stalls = Step.stalls(stepStart, h);
    boolean fails = error >= 1 && error < Double.POSITIVE_INFINITY;
    if (fails && (suspectsRounding || stalls)) {
      error = errorBeyondRounding(stages, before, after, h);
    }
    suspectsRounding = fails;
    if (!(error < REJECT)
        || (error < 1 && field.isTooLong(stepStart, stepStart + h, before, after))) {
      error = REJECT;
    }
    boolean last = stepStart + h >= goal;
    if (stalls && (error >= 1 || !last)) {
      throw new Stall();
    }
    return error;
  }

  private double errorBeyondRounding(double[][] stages, double[] before, double[] after, double h) {
    field.roundingNoise(stepStart + h, after, noise);
    Arrays.setAll(vecAbsoluteTolerance, i -> Tolerance.FLOOR + 10 * h * noise[i]);
    double error = errorOf(stages, before, after, h);
    Arrays.fill(vecAbsoluteTolerance, Tolerance.FLOOR);
    return error;
  }

  /**
   * The library averages over the states; this undoes that, so that many calm ones hide no other.
   */
  private double errorOf(double[][] stages, double[] before, double[] after, double h) {
    if (Dynamics.firstNonFinite(after) >= 0
        || Dynamics.firstNonFinite(stages[stages.length - 1]) >= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double error = super.estimateError(stages, before, after, h) * Math.sqrt(before.length);
    return Double.isNaN(error) ? REJECT : error;
  }

  private final class Ode implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return field.size();
    }

    @Override
    public void computeDerivatives(double elapsed, double[] x, double[] rate) {
      field.evaluate(elapsed, x, rate);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Interpolated(
      StepInterpolator interpolator, double start, double end, double[] atEnd) implements Step {
    /** The interpolant costs three more evaluations, which the step's end can do without. */
    @Override
    public void interpolate(double elapsed, double[] out) {
      interpolator.setInterpolatedTime(elapsed);
      System.arraycopy(
          elapsed == end ? atEnd : interpolator.getInterpolatedState(), 0, out, 0, out.length);
    }
  }
}
