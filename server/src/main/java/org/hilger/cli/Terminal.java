package org.hilger.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.hilger.diagnostic.Diagnostic;

/**
 * Standard output for results and standard error for all else, both in UTF-8 whatever the locale.
 */
record Terminal(Writer out, PrintWriter err, boolean hasColour) {
  static Terminal standard() {
    boolean colour =
        System.console() != null
            && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(System.getenv("TERM"));
    return new Terminal(
        writerOn(FileDescriptor.out), new PrintWriter(writerOn(FileDescriptor.err), true), colour);
  }

  private static Writer writerOn(FileDescriptor stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16);
  }

  /** Replaces the control characters in a user's text, which could otherwise steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
  }

  void println(String text) {
    try {
      out.write(text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void complain(String message) {
    err.println("error: " + printable(message));
  }

  void warn(String message) {
    err.println("warning: " + printable(message));
  }

  void report(Diagnostic diagnostic) {
    err.println(new QuotedDiagnostic(hasColour).render(diagnostic));
  }
}
