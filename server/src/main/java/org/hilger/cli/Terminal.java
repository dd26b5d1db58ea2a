package org.hilger.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.hilger.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Standard output for results and standard error for all else, both in UTF-8 whatever the locale.
 */
record Terminal(Writer out, PrintWriter err, boolean isInteractive, boolean hasColour) {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  static Terminal standard() {
    boolean interactive = isTerminal(System.console()) && !"dumb".equals(System.getenv("TERM"));
    boolean colour = interactive && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Terminal(
        writerOn(FileDescriptor.out),
        new PrintWriter(writerOn(FileDescriptor.err), true),
        interactive,
        colour);
  }

  /** Java 22 to 24 have a console even in a pipe, and a method to tell that Java 17 lacks. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  private static Writer writerOn(FileDescriptor stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16);
  }

  /** Replaces the control characters in a user's text, which could otherwise steer the terminal. */
  static String printable(String text) {
    return text.chars().anyMatch(Character::isISOControl)
        ? CONTROL.matcher(text).replaceAll("\uFFFD")
        : text;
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
