package org.hilger.diagnostic;

import java.util.Comparator;
import java.util.List;

/** Puts {@code text} in the place of {@code span}. */
public record Edit(Span span, String text) {
  public static Edit insert(Source source, int offset, String text) {
    return new Edit(new Span(source, offset, offset), text);
  }

  /** The source after edits that do not overlap. */
  public static Source apply(Source source, List<Edit> edits) {
    StringBuilder text = new StringBuilder(source.text());
    edits.stream()
        .sorted(Comparator.comparingInt((Edit edit) -> edit.span.start()).reversed())
        .forEach(edit -> text.replace(edit.span.start(), edit.span.end(), edit.text));
    return source.withText(text.toString());
  }
}
