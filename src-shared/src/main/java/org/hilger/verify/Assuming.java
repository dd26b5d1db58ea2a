package org.hilger.verify;

import java.util.List;

/** A derived value, with the names of the unproved assumptions that it rests on. */
public record Assuming<T>(T value, List<String> assumptions) {
  /** " if" and the assumptions, or "". */
  public String proviso() {
    return assumptions.isEmpty() ? "" : " if " + String.join(" and ", assumptions);
  }
}
