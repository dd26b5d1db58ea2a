package org.hilger.diagnostic;

/** Keeps a user's text as text in XML, SVG and HTML. */
public final class XmlText {
  private XmlText() {}

  /** A character that XML cannot hold at all is replaced. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "\uFFFD");
  }
}
