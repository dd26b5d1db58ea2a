package org.hilger.expr;

import java.util.Optional;
import org.hilger.math.Truth;

/**
 * Whether a condition holds on a whole space.
 *
 * @param truth FALSE only with a witness; UNDECIDED or UNDEFINED if the search gave up
 * @param witness where the condition fails, or else the last point that could not be decided
 * @param regions how many regions the search looked at
 */
public record Decision(Truth truth, Optional<Witness> witness, int regions) {}
