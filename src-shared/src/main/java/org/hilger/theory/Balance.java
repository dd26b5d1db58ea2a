package org.hilger.theory;

import java.util.Optional;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Polynomial;
import org.hilger.model.Compartment;

/**
 * One equation as x^Δ = P − D·x^σ − E·x, with P, D, E ≥ 0 for x ≥ 0.
 *
 * @param expanded the whole right-hand side; nothing if it has an error or is too large to multiply
 *     out
 * @param obstacle the term that keeps the equation from having this form; D and E then still hold
 *     the losses that it does have, if it is expanded
 */
public record Balance(
    Compartment state,
    Optional<Polynomial> expanded,
    Polynomial production,
    Polynomial implicitLoss,
    Polynomial explicitLoss,
    Optional<Obstacle> obstacle) {
  /** {@code reason} is a whole clause that names the term. */
  public record Obstacle(Span span, String reason) {}

  /** Throws {@link Obstruction} if it is not expanded, so that no rule takes it for 0. */
  Polynomial rate() {
    return expanded.orElseThrow(() -> new Obstruction(obstacle.orElseThrow().reason()));
  }

  /** The loss rate a = D + E. */
  public Polynomial loss() {
    return implicitLoss.plus(explicitLoss);
  }
}
