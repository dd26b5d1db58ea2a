package org.hilger.theory;

import java.util.List;
import java.util.function.Supplier;
import org.hilger.expr.Line;

/**
 * One end of a state's eventual range.
 *
 * @param derivation how it was found; or, for the ends 0 and ∞, what is in the way of a better one
 */
public record Bound(double value, Supplier<List<Line>> derivation) {}
