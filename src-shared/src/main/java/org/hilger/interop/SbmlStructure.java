package org.hilger.interop;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses every element that the import would otherwise pass over. */
final class SbmlStructure {
  private static final Pattern PACKAGE =
      Pattern.compile("http://www\\.sbml\\.org/sbml/level3/version\\d+/(\\w+)/version\\d+");

  /** These say how to draw a model. */
  private static final Set<String> DRAWINGS = Set.of("layout", "render");

  /** Each row is an element, followed by what it may hold. */
  private static final Map<String, Set<String>> CONTENTS =
      Stream.of(
              "sbml model",
              "model listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes listOfCompartments listOfSpecies"
                  + " listOfParameters listOfInitialAssignments listOfRules listOfConstraints listOfReactions listOfEvents",
              "listOfFunctionDefinitions functionDefinition",
              "listOfUnitDefinitions unitDefinition",
              "unitDefinition listOfUnits",
              "listOfUnits unit",
              "listOfCompartmentTypes compartmentType",
              "listOfSpeciesTypes speciesType",
              "listOfCompartments compartment",
              "listOfSpecies species",
              "listOfParameters parameter",
              "listOfLocalParameters localParameter",
              "listOfInitialAssignments initialAssignment",
              "listOfRules assignmentRule rateRule",
              "listOfConstraints constraint",
              "constraint math message",
              "listOfReactions reaction",
              "reaction listOfReactants listOfProducts listOfModifiers kineticLaw",
              "listOfReactants speciesReference",
              "listOfProducts speciesReference",
              "listOfModifiers modifierSpeciesReference",
              "speciesReference stoichiometryMath",
              "kineticLaw math listOfParameters listOfLocalParameters",
              "listOfEvents event",
              "event trigger delay priority listOfEventAssignments",
              "listOfEventAssignments eventAssignment",
              "functionDefinition math",
              "initialAssignment math",
              "assignmentRule math",
              "rateRule math",
              "stoichiometryMath math",
              "trigger math",
              "delay math",
              "priority math",
              "eventAssignment math")
          .map(row -> List.of(row.split(" ", -1)))
          .collect(
              Collectors.toMap(row -> row.get(0), row -> Set.copyOf(row.subList(1, row.size()))));

  private SbmlStructure() {}

  static Xml modelOf(Xml root) {
    if (!root.name().equals("sbml")) {
      throw Importer.malformed(root.span(), "this is no SBML file: it starts with " + root.name());
    }
    if (!List.of("2", "3").contains(root.get("level"))) {
      throw Importer.unsupported(
          root.span(), "SBML Level " + root.require("level") + ", only Levels 2 and 3");
    }
    check(root, root.namespace());
    return root.child("model")
        .orElseThrow(() -> Importer.malformed(root.span(), "this file holds no model"));
  }

  private static void check(Xml element, String core) {
    element.attributes().keySet().stream()
        .sorted()
        .forEach(attribute -> requireNoPackage(attribute, element));
    Set<String> seen = new HashSet<>();
    for (Xml part : element.parts()) {
      if (requireNoPackage(part.namespace(), part)) {
        continue;
      }
      boolean isText = part.name().equals("math") || part.name().equals("message");
      if (!CONTENTS.getOrDefault(element.name(), Set.of()).contains(part.name())
          || !(isText || part.namespace().equals(core))) {
        throw Importer.unsupported(
            part.span(),
            part.name().equals("algebraicRule")
                ? "an algebraic rule"
                : "the element " + part.name() + " inside " + element.name());
      }
      if (!element.name().startsWith("listOf") && !seen.add(part.name())) {
        throw Importer.malformed(
            part.span(), "this " + element.name() + " has a second " + part.name());
      }
      if (!isText) {
        check(part, core);
      }
    }
  }

  /** Whether the namespace is that of a drawing. */
  private static boolean requireNoPackage(String namespace, Xml place) {
    Matcher name = PACKAGE.matcher(namespace);
    boolean isPackage = name.lookingAt();
    if (isPackage && !DRAWINGS.contains(name.group(1))) {
      throw Importer.unsupported(
          place.span(), "a model that uses the SBML package " + name.group(1));
    }
    return isPackage;
  }
}
