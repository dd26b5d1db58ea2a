package org.hilger.verify;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.solve.Trajectory;

/**
 * Everything that the verifier found.
 *
 * @param judgements one for each of the model's assertions, in order
 * @param diagnostics each at its own place, also in a base file
 * @param run the default run with the declared values, if the model is complete
 */
public record Verification(
    List<Judgement> judgements,
    List<Diagnostic> diagnostics,
    Optional<Trajectory> run,
    Outlook outlook) {}
