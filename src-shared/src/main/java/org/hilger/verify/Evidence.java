package org.hilger.verify;

import java.util.Optional;
import org.hilger.expr.Valuation;
import org.hilger.expr.Witness;

/**
 * What testing one condition found.
 *
 * @param reason how the verdict came about, as a phrase
 * @param witness where the condition fails, or a point that could not be decided
 * @param silent whether another diagnostic already explains an unknown verdict
 */
record Evidence(Verdict verdict, String reason, Optional<Witness> witness, boolean silent) {
  static Evidence of(Verdict verdict, String reason) {
    return new Evidence(verdict, reason, Optional.empty(), false);
  }

  static Evidence at(Verdict verdict, String reason, Witness witness) {
    return new Evidence(verdict, reason, Optional.of(witness), false);
  }

  static Evidence blocked(String reason) {
    return new Evidence(Verdict.UNKNOWN, reason, Optional.empty(), true);
  }

  Valuation valuation() {
    return witness.map(Witness::valuation).orElse(Valuation.STATED);
  }

  String where() {
    return witness.map(Witness::describe).orElse("");
  }
}
