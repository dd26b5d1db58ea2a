package org.hilger.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.interop.Imports.TIME;
import static org.hilger.interop.Imports.imported;
import static org.hilger.interop.Imports.notesOn;
import static org.hilger.interop.Imports.sbml;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What SBML's elements mean where they leave something out, or say it twice. */
class SbmlMeaningTest {
  /** E has the concentration 1. */
  private static String network(String compartment, String... reactions) {
    return sbml(
        """
        <listOfCompartments><compartment id='c' %s/></listOfCompartments>
        <listOfSpecies><species id='E' compartment='c' initialConcentration='1' hasOnlySubstanceUnits='false' boundaryCondition='false'/></listOfSpecies>
        <listOfReactions>%s</listOfReactions>"""
            .formatted(compartment, String.join("", reactions)));
  }

  private static String reaction(String id, String reactants, String products, String rate) {
    return "<reaction id='%s'><listOfReactants>%s</listOfReactants><listOfProducts>%s</listOfProducts><kineticLaw><math>%s</math></kineticLaw></reaction>"
        .formatted(id, reactants, products, rate);
  }

  private static String ofE(String count) {
    return "<speciesReference species='E' stoichiometry='" + count + "'/>";
  }

  /** x grows at the rate k = 1. */
  private static String growth(String more) {
    return sbml(
        "<listOfParameters><parameter id='x' value='0'/><parameter id='k' value='1'/></listOfParameters>"
            + "<listOfRules><rateRule variable='x'><math><ci>k</ci></math></rateRule></listOfRules>"
            + more);
  }

  @Test
  void aCatalystKeepsItsOwnSmallChanges() {
    String model =
        imported(
            network(
                "size='1'",
                reaction("decay", ofE("1"), "", "<ci>E</ci>"),
                reaction("work", ofE("0.1") + ofE("0.2"), ofE("0.3"), "<cn>5</cn>")));
    assertThat(model).contains("E' = -decay/c\n");
    assertThat(Models.eval(model, "E(50)*exp(50)")).isCloseTo(1, within(1e-7));
  }

  @Test
  void onlyTheNetChangeIsWritten() {
    assertThat(imported(network("size='1'", reaction("split", ofE("1"), ofE("3"), "<ci>E</ci>"))))
        .contains("E' = 2*split/c\n");
    assertThat(imported(network("size='1'", reaction("work", ofE("1"), ofE("1"), "<ci>E</ci>"))))
        .contains("E' = 0\n");
  }

  @Test
  void aMissingStoichiometryIsUndefinedOnlyInLevel3() {
    String file =
        network("size='1'", reaction("r", "<speciesReference species='E'/>", "", "<ci>E</ci>"));
    assertThat(notesOn(file)).singleElement().asString().contains("of E in the reaction r");
    assertThat(notesOn(file.replace("level='3'", "level='2'"))).isEmpty();
  }

  @Test
  void aMissingSizeOrFlagIsNoted() {
    assertThat(notesOn(network(""))).singleElement().asString().contains("c has no size");
    assertThat(notesOn(network("size='1'").replace("boundaryCondition='false'", "")))
        .singleElement()
        .asString()
        .contains("without boundaryCondition");
  }

  @Test
  void aCompartmentOfNoDimensionsHasItsSizeInLevel3() {
    String model =
        imported(
            network("spatialDimensions='0' size='2'", reaction("r", "", ofE("1"), "<cn>1.5</cn>")));
    assertThat(Models.eval(model, "c*E(0)")).isEqualTo(2);
    assertThat(Models.eval(model, "c*E(2)")).isCloseTo(5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<listOfConstraints><constraint/></listOfConstraints>",
        "<listOfConstraints><constraint><math></math></constraint></listOfConstraints>",
        "<listOfInitialAssignments><initialAssignment symbol='k'><math></math></initialAssignment></listOfInitialAssignments>",
        "<listOfEvents><event>SET</event></listOfEvents>",
        "<listOfEvents><event><trigger/>SET</event></listOfEvents>",
        "<listOfEvents><event>AT<listOfEventAssignments><eventAssignment variable='x'/></listOfEventAssignments></event></listOfEvents>"
      })
  void anElementWithoutAFormulaChangesNothing(String element) {
    assertThat(Models.eval(imported(growth(withEvent(element))), "x(2)"))
        .isCloseTo(2, within(1e-9));
  }

  @Test
  void aDelayWithoutAFormulaIsNone() {
    String file = growth(withEvent("<listOfEvents><event>AT<delay/>SET</event></listOfEvents>"));
    assertThat(Models.eval(imported(file), "x(2)")).isCloseTo(1 + 7, within(1e-9));
  }

  /** AT is a trigger for t = 1, and SET makes k 7. */
  private static String withEvent(String text) {
    return text.replace(
            "SET",
            "<listOfEventAssignments><eventAssignment variable='k'><math><cn>7</cn></math></eventAssignment></listOfEventAssignments>")
        .replace(
            "AT", "<trigger><math><apply><geq/>" + TIME + "<cn>1</cn></apply></math></trigger>");
  }

  private static String calling(String id, String annotation, String body) {
    return growth(
            "<listOfFunctionDefinitions><functionDefinition id='%s'><annotation>%s</annotation><math><lambda><bvar><ci>a</ci></bvar>%s</lambda></math></functionDefinition></listOfFunctionDefinitions>"
                .formatted(id, annotation, body))
        .replace("<ci>k</ci>", "<apply><ci>" + id + "</ci><ci>k</ci></apply>");
  }

  @Test
  void aFunctionThatStandsForAToolsOwnIsNamed() {
    assertThatThrownBy(() -> imported(calling("rateOf", "", "<notanumber/>")))
        .hasMessageContaining("the function rateOf");
    String symbol = "<symbols xmlns='http://sbml.org/annotations/symbols'/>";
    assertThatThrownBy(() -> imported(calling("slope", symbol, "<cn>0</cn>")))
        .hasMessageContaining("the function slope");
    String draw = "<distribution xmlns='http://sbml.org/annotations/distribution'/>";
    assertThat(notesOn(calling("poisson", draw, "<ci>a</ci>")))
        .singleElement()
        .asString()
        .contains("poisson is a random draw");
  }
}
