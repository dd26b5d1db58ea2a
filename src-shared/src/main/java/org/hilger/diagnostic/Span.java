package org.hilger.diagnostic;

/** The text from {@code start} up to, and not including, {@code end}. */
public record Span(Source source, int start, int end) {
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** The text on one line and without comments, cut short enough to quote in a message. */
  public String excerpt() {
    String line = text().replaceAll("#[^\\r\\n]*", "").replaceAll("\\s+", " ");
    return Shortened.to(80, line);
  }

  /** Counts from 1. */
  public int line() {
    return source.lineOf(start) + 1;
  }

  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }
}
