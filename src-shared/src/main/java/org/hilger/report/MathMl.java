package org.hilger.report;

import java.util.List;
import org.hilger.diagnostic.XmlText;

/** Mathematics for a browser. */
final class MathMl implements Notation {
  @Override
  public String name(String text) {
    return (text.codePointCount(0, text.length()) > 1
            ? "<mi class=\"word\">"
            : text.matches("[Α-Ω]") ? "<mi mathvariant=\"normal\">" : "<mi>")
        + XmlText.escape(text)
        + "</mi>";
  }

  @Override
  public String upright(String text) {
    return "<mn>" + XmlText.escape(text).replace(' ', '\u00A0') + "</mn>";
  }

  @Override
  public String sign(String text) {
    return "<mo>" + XmlText.escape(text) + "</mo>";
  }

  @Override
  public String thinSpace() {
    return "<mspace width=\"0.15em\"/>";
  }

  @Override
  public String row(List<String> parts) {
    return parts.size() == 1 ? parts.get(0) : "<mrow>" + String.join("", parts) + "</mrow>";
  }

  @Override
  public String subscript(String base, String index) {
    return "<msub>" + base + index + "</msub>";
  }

  @Override
  public String power(String base, String exponent) {
    return "<msup>" + base + exponent + "</msup>";
  }

  @Override
  public String fraction(String above, String below) {
    return "<mfrac>" + above + below + "</mfrac>";
  }

  @Override
  public String root(String radicand) {
    return "<msqrt>" + radicand + "</msqrt>";
  }

  @Override
  public String fenced(String open, String inner, String close) {
    String mark =
        inner.contains("<mfrac>") || inner.contains("<mtable") ? "<mo>" : "<mo stretchy=\"false\">";
    return "<mrow>" + mark + open + "</mo>" + inner + mark + close + "</mo></mrow>";
  }

  @Override
  public String cases(String then, String condition, String otherwise) {
    return "<mrow><mo>{</mo><mtable><mtr><mtd>%s</mtd><mtd>%s%s</mtd></mtr><mtr><mtd>%s</mtd><mtd>%s</mtd></mtr></mtable></mrow>"
        .formatted(then, upright("if "), condition, otherwise, upright("otherwise"));
  }
}
