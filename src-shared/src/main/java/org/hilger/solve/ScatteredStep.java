package org.hilger.solve;

import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.jspecify.annotations.Nullable;

/** Solves x^σ = x + μ·f(t, x, x^σ) at a right-scattered point. */
final class ScatteredStep {
  /** Solves the step, once the program has its time. */
  interface Solver {
    void solve(double t, double mu, double[] x, double[] next);
  }

  private final Dynamics dynamics;
  private final Program program;

  /** None if the program itself gives the next state. */
  private final @Nullable Solver solver;

  private final ExactSwitches switches;
  private final boolean looksUpTimes;
  private boolean repeats;

  ScatteredStep(Dynamics dynamics) {
    this(dynamics, true);
  }

  private ScatteredStep(Dynamics dynamics, boolean mayFuse) {
    this.dynamics = dynamics;
    Compiler compiler = dynamics.compiler(false, expr -> !Traits.of(expr).has(Trait.STATE));
    if (!dynamics.isPerturbed()) {
      compiler.settleTies();
    }
    AffineForm affine = AffineForm.of(dynamics.rates()).orElse(null);
    boolean diagonal = affine != null && affine.isDiagonal();
    if (!diagonal && dynamics.size() > Dynamics.MAX_COUPLED_STATES) {
      throw dynamics.tooManyCoupled();
    }
    if (affine != null && diagonal && mayFuse) {
      program = new DiagonalStepCompiler(compiler).compile(affine);
      solver = null;
    } else {
      program = compiler.compile(affine == null ? dynamics.rates() : affine.outputs());
      solver =
          affine == null
              ? new NewtonStep(dynamics, program)
              : new LinearStep(dynamics, program, affine);
    }
    if (dynamics.isPerturbed()) {
      // Newton's method would not converge through more than an ulp of noise.
      program.setRounding(
          affine == null ? Rounding.JITTERED : Rounding.perturbed(dynamics.perturbation()));
    }
    switches = new ExactSwitches(compiler.switches(), dynamics);
    looksUpTimes =
        !Variables.matching(
                dynamics.rates(),
                Trait.TIME,
                part -> part instanceof Expr.Jump || part instanceof Expr.Integral)
            .isEmpty();
    repeats =
        solver == null
            && !dynamics.isPerturbed()
            && dynamics.rates().stream().noneMatch(rate -> Traits.of(rate).has(Trait.TIME));
  }

  int cost() {
    return program.size();
  }

  void take(double t, double mu, double sigma, double[] x, double[] next) {
    program.setTime(asSeen(t), mu, asSeen(sigma));
    program.hold(switches.at(t, mu, sigma, x));
    if (solver == null) {
      program.run(x, next);
    } else {
      solver.solve(t, mu, x, next);
    }
    int overflow = Dynamics.firstNonFinite(next);
    if (overflow >= 0 && solver == null) {
      // Taken in stages, the step can say what went wrong.
      new ScatteredStep(dynamics, false).take(t, mu, sigma, x, next);
    } else if (overflow >= 0) {
      throw dynamics.blowUp(overflow, sigma);
    }
  }

  /** A control run moves a rounded time, but only by an ulp if the scale must still know it. */
  private double asSeen(double t) {
    if (!dynamics.isPerturbed()) {
      return t;
    }
    double moved = dynamics.perturbation().probablyRounded(t);
    return looksUpTimes ? Math.nextAfter(t, moved) : moved;
  }

  /**
   * Takes an even number of equal steps in a bare loop. Returns false, with x as it was, if the
   * steps depend on time or one of them fails.
   */
  boolean repeat(int count, double mu, double[] x, double[] spare) {
    if (!repeats) {
      return false;
    }
    double[] start = x.clone();
    program.setTime(0, mu, mu);
    for (int taken = 0; taken < count; taken += 2) {
      program.run(x, spare);
      program.run(spare, x);
    }
    // Each step adds to x, so a value that is not finite stays so to the end.
    repeats = Dynamics.firstNonFinite(x) < 0;
    if (!repeats) {
      System.arraycopy(start, 0, x, 0, x.length);
    }
    return repeats;
  }
}
