package org.hilger.solve;

/**
 * How far a run may go.
 *
 * @param steps a run that needs more is refused, as soon as that is plain
 * @param operations a run is cut short once it has done this much work
 */
public record StepLimit(long steps, long operations) {
  public static final StepLimit EDITOR = new StepLimit(10_000_000L, Long.MAX_VALUE);
  public static final StepLimit COMMAND_LINE = new StepLimit(10_000_000_000L, Long.MAX_VALUE);

  /** For the runs behind the verdicts, which start again at every keystroke. */
  public static final StepLimit BACKGROUND = new StepLimit(COMMAND_LINE.steps, 200_000_000L);
}
