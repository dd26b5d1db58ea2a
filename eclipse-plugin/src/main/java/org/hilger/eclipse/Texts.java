package org.hilger.eclipse;

import java.util.Optional;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Converts between Eclipse's offsets and the protocol's places. A place past the end is the end.
 */
final class Texts {
  private Texts() {}

  static int offsetOf(IDocument document, Position position) {
    try {
      return Math.min(
          document.getLength(),
          document.getLineOffset(position.getLine()) + position.getCharacter());
    } catch (BadLocationException e) {
      return document.getLength();
    }
  }

  static IRegion regionOf(IDocument document, Range range) {
    int start = offsetOf(document, range.getStart());
    return new Region(start, offsetOf(document, range.getEnd()) - start);
  }

  static Position positionOf(IDocument document, int offset) {
    try {
      int line = document.getLineOfOffset(offset);
      return new Position(line, offset - document.getLineOffset(line));
    } catch (BadLocationException e) {
      return new Position(document.getNumberOfLines(), 0);
    }
  }

  static Optional<String> between(IDocument document, int start, int end) {
    try {
      return Optional.of(document.get(start, end - start));
    } catch (BadLocationException e) {
      return Optional.empty();
    }
  }

  /** Leaves the common start and end alone, so that formatting keeps the cursor near its place. */
  static void replace(IDocument document, IRegion region, String text) {
    try {
      String old = document.get(region.getOffset(), region.getLength());
      int most = Math.min(old.length(), text.length());
      int head = 0;
      while (head < most && old.charAt(head) == text.charAt(head)) {
        head++;
      }
      int tail = 0;
      while (head + tail < most
          && old.charAt(old.length() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
        tail++;
      }
      document.replace(
          region.getOffset() + head,
          old.length() - head - tail,
          text.substring(head, text.length() - tail));
    } catch (BadLocationException e) {
      Ui.log(e);
    }
  }
}
