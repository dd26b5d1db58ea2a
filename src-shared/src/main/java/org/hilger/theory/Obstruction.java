package org.hilger.theory;

/** A rule cannot go on. The message names the term or the inequality in its way. */
public final class Obstruction extends RuntimeException {
  public Obstruction(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
