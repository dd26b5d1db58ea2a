package org.hilger.diagnostic;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's text. Offsets count UTF-16 units; lines end in LF, CRLF or CR and count from 0. */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final boolean library;
  private final String text;
  private final int[] lineStarts;

  private Source(String name, @Nullable Path path, boolean library, String text) {
    this.name = name;
    this.path = path;
    this.library = library;
    this.text = text;
    this.lineStarts =
        IntStream.rangeClosed(0, text.length()).filter(i -> startsLine(text, i)).toArray();
  }

  public static Source ofFile(Path path, String text) {
    return new Source(path.toString(), path, false, text);
  }

  /** Text that is no file: an untitled document, or an argument on the command line. */
  public static Source ofText(String name, String text) {
    return new Source(name, null, false, text);
  }

  public static Source ofLibrary(String template, String text) {
    return new Source(template, null, true, text);
  }

  /** The same file with another text. */
  public Source withText(String other) {
    return new Source(name, path, library, other);
  }

  /** Whether two texts are versions of one file. */
  public boolean isSameFile(Source other) {
    if (path == null || other.path == null) {
      return library == other.library && name.equals(other.name);
    }
    return path.toAbsolutePath().normalize().equals(other.path.toAbsolutePath().normalize());
  }

  /** The line break that the text uses first. */
  public String lineBreak() {
    return lineStarts.length > 1 ? text.substring(lineEnd(0), lineStarts[1]) : "\n";
  }

  private static boolean startsLine(String text, int offset) {
    if (offset == 0) {
      return true;
    }
    char before = text.charAt(offset - 1);
    return before == '\n' || (before == '\r' && !text.startsWith("\n", offset));
  }

  public String name() {
    return name;
  }

  /** The name without its folders. */
  public String shortName() {
    return path == null ? name : String.valueOf(path.getFileName());
  }

  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  public boolean isLibrary() {
    return library;
  }

  public String text() {
    return text;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int lineStart(int line) {
    return line < lineStarts.length ? lineStarts[line] : text.length();
  }

  /** The offset of the line's end, before its line break. */
  public int lineEnd(int line) {
    int end = lineStart(line + 1);
    while (end > lineStart(line) && "\r\n".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  /** The column as people count it: from 1, with one for each character. */
  public int columnOf(int offset) {
    return text.codePointCount(lineStart(lineOf(offset)), offset) + 1;
  }
}
