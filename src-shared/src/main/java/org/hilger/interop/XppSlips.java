package org.hilger.interop;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds lines that XPPAUT reads, without a word, otherwise than their author must have meant. */
final class XppSlips {
  private record Slip(Pattern pattern, String effect) {
    Slip(String pattern, String effect) {
      this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.DOTALL), effect);
    }
  }

  /** The start of a line of NAME=VALUE pairs. */
  private static final String LIST = "^\\s*(@|(p|n|i|se)\\w*\\s+[^=\\s])";

  private static final List<Slip> SLIPS =
      List.of(
          new Slip("^\\s+@", "ignores an @ that does not start its line"),
          new Slip("^@[^ ,]", "ignores an option that no space parts from the @"),
          new Slip("^\\s*(@|set\\s)[^#]*(\\s=|=\\s)", "ignores a setting with a space at its ="),
          new Slip("^\\s*[pn]\\w*\\s+\\w[^#]*(?<=\\w)=\\s", "reads a value after '= ' as 0"),
          new Slip("^\\s*[pnia]\\w*\\t+\\w", "ignores a command that a tab follows"),
          new Slip(
              "^\\s*(@|[pni]\\w*\\s+[^=\\s])[^#]*=[^ ,#=]*[;\\t]\\w+=",
              "ignores a value after a semicolon or a tab"),
          new Slip(LIST + "[^#]*\\s#.*\\w=\\S", "reads the settings after the # too"),
          new Slip(
              "^\\s*\\w+\\(0\\)\\s*=(\\s*\\+|\\s+-)|]\\(0\\)\\s*=\\s*\\+",
              "reads an initial value as 0 if it has a +, or a space before its -"),
          new Slip(
              "^\\s*\\w+\\s+\\(0\\)|^\\s*\\w+\\[\\d+]\\(0\\)",
              "ignores an initial value that is written like this"));

  private XppSlips() {}

  static Optional<String> in(XppLines.Text line) {
    return SLIPS.stream()
        .filter(slip -> slip.pattern.matcher(line.written()).find())
        .findFirst()
        .map(
            slip ->
                "Line %d, %s, is taken as it was meant, so XPPAUT's run may differ: XPPAUT %s."
                    .formatted(line.span().line(), line.span().excerpt(), slip.effect));
  }
}
