package org.hilger.analysis;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Source;
import org.hilger.solve.StepLimit;

/**
 * Which run to make, and how to change it.
 *
 * @param run which 'simulate' line, from 0
 * @param shown expressions that each add a column
 */
public record RunRequest(
    int run, Optional<Source> to, Optional<Source> every, List<Source> shown, StepLimit limit) {
  public static RunRequest inEditor(int run) {
    return new RunRequest(run, Optional.empty(), Optional.empty(), List.of(), StepLimit.EDITOR);
  }
}
