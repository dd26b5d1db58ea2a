package org.hilger.solve;

import org.hilger.expr.Trait;
import org.hilger.expr.Traits;

/** Solves x^σ = x + μ·f(t, x, x^σ) at a right-scattered point. */
final class ScatteredStep {
  /** Solves the step, once the program has its time and states. */
  interface Solver {
    void solve(double t, double mu, double[] x, double[] next);
  }

  private final Dynamics dynamics;
  private final Program program;
  private final Solver solver;
  private final ExactSwitches switches;

  ScatteredStep(Dynamics dynamics, Tolerance tolerance) {
    this.dynamics = dynamics;
    Compiler compiler = dynamics.compiler(false, expr -> !Traits.of(expr).has(Trait.STATE));
    if (!tolerance.jitters()) {
      compiler.settleTies();
    }
    AffineForm affine = AffineForm.of(dynamics.rates()).orElse(null);
    boolean diagonal = affine != null && affine.isDiagonal();
    if (!diagonal && dynamics.size() > Dynamics.MAX_COUPLED_STATES) {
      throw dynamics.tooManyCoupled();
    }
    program = compiler.compile(affine == null ? dynamics.rates() : affine.outputs());
    program.setJitter(tolerance.jitters());
    solver =
        affine == null
            ? new NewtonStep(dynamics, program)
            : new LinearStep(dynamics, program, affine);
    switches = new ExactSwitches(compiler.switches(), dynamics);
  }

  int cost() {
    return program.size();
  }

  void take(double t, double mu, double sigma, double[] x, double[] next) {
    program.setTime(t, mu, sigma);
    program.setStates(x);
    program.hold(switches.at(t, mu, sigma));
    solver.solve(t, mu, x, next);
    int overflow = Dynamics.firstNonFinite(next);
    if (overflow >= 0) {
      throw dynamics.blowUp(overflow, sigma);
    }
  }
}
