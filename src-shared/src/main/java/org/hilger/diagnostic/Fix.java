package org.hilger.diagnostic;

import java.util.List;

/** A way to put a finding right. */
public record Fix(String title, List<Edit> edits) {
  public static Fix of(String title, Edit edit) {
    return new Fix(title, List.of(edit));
  }
}
