package org.hilger.interop;

import java.util.List;
import java.util.Locale;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** Reads SBML or XPPAUT, and writes the model as a person would. */
public final class Importer {
  private Importer() {}

  /** Throws {@link DiagnosticException} for whatever cannot be carried over. */
  public static Converted convert(Source source) {
    boolean isXml =
        source.text().stripLeading().startsWith("<")
            || source.name().toLowerCase(Locale.ROOT).matches(".*\\.(xml|sbml)");
    Sketch sketch = isXml ? SbmlReader.read(source) : XppReader.read(source);
    ArithmeticAudit.ofImport(sketch);
    return new Converted(new SketchWriter(sketch).checkedText(), List.copyOf(sketch.notes));
  }

  static DiagnosticException unsupported(Span span, String what) {
    return new DiagnosticException(Code.UNSUPPORTED, span, "cannot import " + what);
  }

  static DiagnosticException malformed(Span span, String message) {
    return new DiagnosticException(Code.SYNTAX, span, message);
  }
}
