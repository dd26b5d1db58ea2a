package org.hilger.report;

import java.util.List;
import java.util.Optional;

/** Mathematics for LaTeX with amsmath. */
final class LatexMath implements Notation {
  @Override
  public String name(String text) {
    if (text.matches("[A-Za-z]")) {
      return "{" + text + "}";
    }
    Optional<String> symbol =
        text.length() == 1 ? LatexText.symbol(text.charAt(0)) : Optional.empty();
    return symbol.map(math -> "{" + math + "}").orElse("\\textit{" + LatexText.escape(text) + "}");
  }

  @Override
  public String upright(String text) {
    return text.matches("[0-9.]+") ? "{" + text + "}" : "\\text{" + LatexText.escape(text) + "}";
  }

  @Override
  public String sign(String text) {
    return " "
        + LatexText.symbol(text.charAt(0)).orElse(text)
        + (text.equals(",") ? "\\allowbreak " : " ");
  }

  @Override
  public String thinSpace() {
    return "\\,";
  }

  @Override
  public String row(List<String> parts) {
    return String.join("", parts);
  }

  @Override
  public String subscript(String base, String index) {
    return "{" + base + "}_{" + index + "}";
  }

  @Override
  public String power(String base, String exponent) {
    return "{" + base + "}^{" + exponent + "}";
  }

  @Override
  public String fraction(String above, String below) {
    return "\\frac{" + above + "}{" + below + "}";
  }

  @Override
  public String root(String radicand) {
    return "\\sqrt{" + radicand + "}";
  }

  /** A line cannot break inside brackets that grow, so these grow only if they must. */
  @Override
  public String fenced(String open, String inner, String close) {
    boolean isTall = inner.contains("\\frac") || inner.contains("\\begin");
    return (isTall ? "\\mathopen{}\\left" : "")
        + sign(open).strip()
        + " "
        + inner
        + (isTall ? "\\right" : "")
        + sign(close).strip()
        + " ";
  }

  @Override
  public String cases(String then, String condition, String otherwise) {
    return "\\begin{cases}{}%s & \\text{if } %s \\\\ {}%s & \\text{otherwise}\\end{cases}"
        .formatted(then, condition, otherwise);
  }
}
