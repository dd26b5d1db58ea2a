package org.hilger.interop;

import java.util.List;
import org.hilger.diagnostic.Source;

/** Builds and imports small files. */
final class Imports {
  static final String TIME =
      "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";

  private Imports() {}

  static String sbml(String body) {
    return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n<model>\n"
        + body.replace("<math>", "<math xmlns='http://www.w3.org/1998/Math/MathML'>")
        + "</model></sbml>";
  }

  static String imported(String text) {
    return Importer.convert(Source.ofText("in", text)).text();
  }

  static List<String> notesOn(String text) {
    return Importer.convert(Source.ofText("in", text)).notes();
  }
}
