package org.hilger.editing;

import org.hilger.diagnostic.Span;

/**
 * One thing that may be typed at a place.
 *
 * @param filter what the typed letters are matched against
 * @param snippet the text to insert, where ${1:x} is a place to fill in
 */
public record Completion(
    String label, Kind kind, String detail, String filter, String snippet, Span replaces) {
  public enum Kind {
    STATE,
    PARAM,
    LET,
    FUNCTION,
    KEYWORD,
    SNIPPET,
    TEMPLATE,
    LETTER
  }

  /** The snippet with each place as it is proposed. */
  public String plainText() {
    return snippet.replaceAll("\\$\\{\\d+:([^}]*)}", "$1").replaceAll("\\$\\d+", "");
  }
}
