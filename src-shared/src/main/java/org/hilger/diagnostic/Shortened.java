package org.hilger.diagnostic;

/** Text cut to fit a message or a label. */
public final class Shortened {
  private Shortened() {}

  /** At most that many characters, the last an ellipsis if any are left out. */
  public static String to(int characters, String text) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
  }
}
