package org.hilger.diagnostic;

import java.util.Locale;

/** Only an error fails {@code hilger check}, unless it is strict. */
public enum Severity {
  ERROR,
  WARNING,
  INFORMATION;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
