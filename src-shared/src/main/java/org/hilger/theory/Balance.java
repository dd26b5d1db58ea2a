package org.hilger.theory;

import java.util.Optional;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Polynomial;
import org.hilger.model.Compartment;

/**
 * One equation as x^Δ = P − D·x^σ − E·x, with P, D, E ≥ 0 for x ≥ 0.
 *
 * @param rate the whole right-hand side
 * @param obstacle the term that keeps the equation from having this form; D and E then still hold
 *     the losses that it does have
 */
public record Balance(
    Compartment state,
    Polynomial rate,
    Polynomial production,
    Polynomial implicitLoss,
    Polynomial explicitLoss,
    Optional<Obstacle> obstacle) {

  /** {@code reason} is a whole clause that names the term. */
  public record Obstacle(Span span, String reason) {}

  /** The loss rate a = D + E. */
  public Polynomial loss() {
    return implicitLoss.plus(explicitLoss);
  }
}
