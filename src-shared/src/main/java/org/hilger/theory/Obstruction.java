package org.hilger.theory;

import org.hilger.model.Model;

/** A rule cannot go on. The message names the term or the inequality in its way. */
public final class Obstruction extends RuntimeException {
  public Obstruction(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Throws one if some of the system is missing. */
  public static void requireComplete(Model model) {
    if (model.flaw().isPresent()) {
      throw new Obstruction(model.flaw().get());
    }
  }
}
