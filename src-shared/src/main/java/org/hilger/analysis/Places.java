package org.hilger.analysis;

import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** Names a place in another file. */
final class Places {
  private Places() {}

  static String describe(Span span) {
    Source source = span.source();
    return (source.isLibrary() ? "the template " : "")
        + source.shortName()
        + ", line "
        + span.line();
  }
}
