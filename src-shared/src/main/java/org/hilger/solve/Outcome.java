package org.hilger.solve;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Diagnostic;

/**
 * How a run ended.
 *
 * @param failure why the model's solution ends early, if it does
 * @param complete whether the run reached its end; a budget can cut it short with no failure
 * @param notes warnings about its numbers
 */
public record Outcome(
    Optional<Diagnostic> failure, boolean complete, long steps, List<String> notes) {}
