package org.hilger.verify;

import java.util.List;
import org.hilger.expr.Line;
import org.hilger.model.Assertion;

/**
 * A line's verdict.
 *
 * @param summary why, in a few words that fit a code lens
 * @param derivation why, in full
 */
public record Judgement(
    Assertion assertion, Verdict verdict, String summary, List<Line> derivation) {}
