package org.hilger.expr;

import java.util.Optional;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;

/** The operators of a time scale that take a point. */
public enum JumpKind {
  SIGMA("σ"),
  RHO("ρ"),
  MU("μ");

  private final String symbol;

  JumpKind(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** Nothing if the point is not in the scale. */
  public Optional<Real> at(TimeScale scale, Real near) {
    return scale
        .pointAt(near)
        .map(
            point ->
                switch (this) {
                  case SIGMA -> scale.sigma(point);
                  case RHO -> scale.rho(point);
                  case MU -> scale.mu(point);
                });
  }
}
