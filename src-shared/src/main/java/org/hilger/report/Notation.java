package org.hilger.report;

import java.util.List;

/** The elements of typeset mathematics. Arguments called text are text, and the others markup. */
interface Notation {
  /** A name in italics. */
  String name(String text);

  /** A number, or a function's name. */
  String upright(String text);

  String sign(String text);

  /** Between factors that need no sign. */
  String thinSpace();

  String row(List<String> parts);

  String subscript(String base, String index);

  String power(String base, String exponent);

  String fraction(String above, String below);

  String root(String radicand);

  String fenced(String open, String inner, String close);

  String cases(String then, String condition, String otherwise);
}
