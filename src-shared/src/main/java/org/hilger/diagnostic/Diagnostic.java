package org.hilger.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A finding at its place.
 *
 * @param note a few words on the underlined text, or empty
 * @param help what to do about it, or empty
 * @param related other places that take part, such as the template's line behind a finding
 * @param fixes those that were plain where the finding was made
 * @param origin where it was found; an inherited one is shown elsewhere
 */
public record Diagnostic(
    Code code,
    Severity severity,
    Span span,
    String message,
    String note,
    String help,
    List<Related> related,
    List<Fix> fixes,
    Span origin) {
  public record Related(Span span, String message) {}

  public static Diagnostic of(Severity severity, Code code, Span span, String message) {
    return new Diagnostic(code, severity, span, message, "", "", List.of(), List.of(), span);
  }

  public static Diagnostic error(Code code, Span span, String message) {
    return of(Severity.ERROR, code, span, message);
  }

  public static Diagnostic warning(Code code, Span span, String message) {
    return of(Severity.WARNING, code, span, message);
  }

  public Diagnostic withNote(String text) {
    return new Diagnostic(code, severity, span, message, text, help, related, fixes, origin);
  }

  public Diagnostic withHelp(String text) {
    return new Diagnostic(code, severity, span, message, note, text, related, fixes, origin);
  }

  public Diagnostic withRelated(Span place, String text) {
    List<Related> all = new ArrayList<>(related);
    all.add(new Related(place, text));
    return new Diagnostic(
        code, severity, span, message, note, help, List.copyOf(all), fixes, origin);
  }

  public Diagnostic withFix(Fix fix) {
    return new Diagnostic(
        code,
        severity,
        span,
        message,
        note,
        help,
        related,
        Stream.concat(fixes.stream(), Stream.of(fix)).toList(),
        origin);
  }

  public Diagnostic saying(String other) {
    return new Diagnostic(code, severity, span, other, note, help, related, fixes, origin);
  }

  public Diagnostic movedTo(Span place) {
    return new Diagnostic(code, severity, place, message, note, help, related, fixes, origin);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Everything that the finding says, a line for each part. */
  public String fullMessage() {
    return message
        + (note.isEmpty() ? "" : "\n" + note)
        + (help.isEmpty() ? "" : "\nhelp: " + help);
  }
}
