package org.hilger.analysis;

import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Resources;

/** The explanation of each diagnostic code, read from the manual's own page. */
public final class Manual {
  private Manual() {}

  /** The code's section, in Markdown. */
  public static String explain(Code code) {
    String page = Resources.text(Manual.class, "diagnostics.md").orElseThrow();
    int start = page.indexOf("## " + code.id() + "\n");
    int end = page.indexOf("\n## ", start);
    return page.substring(start, end < 0 ? page.length() : end).strip();
  }
}
