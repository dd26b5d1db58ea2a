package org.hilger.model;

import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Span;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/**
 * A 'simulate' line, or the default run.
 *
 * @param end the time to stop at or before; nothing if the line is broken
 * @param settings the values after 'with', by their names' keys
 */
public record Run(
    Optional<Real> end, Optional<Real> every, Map<String, Interval> settings, Span span) {}
