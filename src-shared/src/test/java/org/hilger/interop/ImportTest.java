package org.hilger.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.interop.Imports.TIME;
import static org.hilger.interop.Imports.imported;
import static org.hilger.interop.Imports.sbml;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.Models;
import org.hilger.analysis.DeepStack;
import org.hilger.diagnostic.DiagnosticException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
  private static String event(String relation, String time, String value, String more) {
    return "<event><trigger initialValue='true'><math><apply><%s/>%s%s</apply></math></trigger>%s<listOfEventAssignments><eventAssignment variable='k'><math>%s</math></eventAssignment></listOfEventAssignments></event>"
        .formatted(relation, TIME, time, more, value);
  }

  /** x gathers k, which starts at 1. */
  private static String withEvents(String... events) {
    return sbml(
        "<listOfParameters><parameter id='k' value='1'/><parameter id='T' value='6'/><parameter id='x'/></listOfParameters>"
            + "<listOfInitialAssignments><initialAssignment symbol='x'><math><ci>k</ci></math></initialAssignment></listOfInitialAssignments>"
            + "<listOfRules><rateRule variable='x'><math><ci>k</ci></math></rateRule></listOfRules><listOfEvents>"
            + String.join("", events)
            + "</listOfEvents>");
  }

  @Test
  void reactionsBecomeAModelThatAPersonWouldWrite() {
    assertThat(
            imported(
                sbml(
                    """
        <listOfCompartments><compartment id='V' size='2'/></listOfCompartments>
        <listOfSpecies><species id='t' name='the "ill" &amp;&#10;state y = 1' compartment='V' initialAmount='6'/></listOfSpecies>
        <listOfParameters><parameter id='sigma' value='1.0E-7'/></listOfParameters>
        <listOfReactions><reaction id='death'><listOfReactants><speciesReference species='t' stoichiometry='2'/></listOfReactants>
        <kineticLaw><math><apply><power/><ci>t</ci><ci>sigma</ci></apply></math></kineticLaw></reaction></listOfReactions>
        """)))
        .endsWith(
            """
        # t_ is called t there.
        timescale R

        param V = 2
        param sigma = 1e-7

        state t_ = 6/V   "the “ill” & state y = 1"

        let death = t_^(sigma)   "t → ∅"

        t_' = -2*death/V
        """);
  }

  @Test
  void eventsAreSortedAndBuildOnEachOther() {
    String doubled = "<apply><times/><cn>2</cn><ci>k</ci></apply>";
    String model =
        imported(
            withEvents(
                event("gt", "<ci>T</ci>", doubled, ""),
                event("geq", "<cn>0</cn>", "<cn>99</cn>", ""),
                event(
                    "geq", "<cn>1</cn>", "<cn>5</cn>", "<delay><math><cn>1</cn></math></delay>")));
    assertThat(Models.eval(model, "x(10)")).isCloseTo(1 + 2 + 4 * 5 + 4 * 10, within(1e-7));
    assertThat(model)
        .contains("never takes place", "check \"the events keep their order\" 1 + 1 <= T");
  }

  static Stream<List<String>> refused() {
    return Stream.of(
        List.of(
            withEvents(event("gt", "<ci>x</ci>", "<cn>1</cn>", "")),
            "whose trigger is no fixed time"),
        List.of(
            withEvents(event("gt", "<cn>1</cn>", "<ci>x</ci>", "")), "from something that varies"),
        List.of(
            withEvents(
                event("gt", "<cn>6</cn>", "<cn>1</cn>", ""),
                event("gt", "<ci>T</ci>", "<cn>2</cn>", "")),
            "competes with another"),
        List.of(
            withEvents(event("gt", "<cn>1</cn>", "<cn>1</cn>", ""))
                .replace("eventAssignment variable='k'", "eventAssignment variable='x'"),
            "a state cannot jump"),
        List.of(sbml("<listOfRules><algebraicRule/></listOfRules>"), "an algebraic rule"),
        List.of(sbml("<listOfGadgets/>"), "listOfGadgets"),
        List.of(
            sbml("<listOfParameters><parameter id='a' value='1,5'/></listOfParameters>"),
            "\"1,5\" is no number"),
        List.of(sbml("<listOfParameters>"), "no well-formed XML"),
        List.of("<!DOCTYPE sbml [<!ENTITY a SYSTEM 'missing.txt'>]>" + sbml("&a;"), "DOCTYPE"),
        List.of("x'=a\na=b\nb=t", "uses b before its line"),
        List.of("par a=1/2\nx'=a", "only a plain number"),
        List.of("x[0..1]'=[j-1]^2", "is negative"),
        List.of("x'=1\n@ range=1", "the option range"),
        List.of("x'=delay(x,1)", "the function delay"),
        List.of("x'=nowhere", "nowhere"),
        List.of("f(u)=f(u)\nx'=f(x)", "calls itself"),
        List.of(
            IntStream.range(0, 60)
                .mapToObj(i -> "f%d(u)=f%d(u+u)".formatted(i + 1, i))
                .collect(Collectors.joining("\n", "f0(u)=u\nx'=f60(x)\n", "")),
            "too long"),
        List.of("x[0..999999999]'=1", "200,000 statements"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void whatCannotBeCarriedOverIsRefusedByName(List<String> textAndCause) throws Exception {
    FutureTask<Throwable> attempt =
        new FutureTask<>(() -> catchThrowable(() -> imported(textAndCause.get(0))));
    DeepStack.thread(attempt).start();
    assertThat(attempt.get())
        .isInstanceOf(DiagnosticException.class)
        .hasMessageContaining(textAndCause.get(1));
  }

  /** The values are those that XPPAUT 6.11 prints. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2^3^2;64",
        "-2^2;-4",
        "3+1<2;4",
        "2*3<4;2",
        "1|0+1;2",
        "1+1&0;1",
        "2*3&1;1",
        "3<2+4;4",
        "heav(0)+sign(0);1",
        "1/2/4;0.125",
        "2**3;8",
        "not(1)==2;1"
      })
  void xppautKeepsItsOwnPrecedence(String formula, double value) {
    assertThat(Models.eval(imported("x'=0\naux a=" + formula), "a")).isEqualTo(value);
  }

  @Test
  void aMapWithArraysAndAnyLetterCase() {
    String model =
        imported(
            "# title\r\nPAR R=2, Exp=3\r\nX[1..2](t+1)=r*x[j]+[j]*exp(0)+\\\r\n EXP\r\nInit x2=1\r\n@ total=2\r\ndone\r\nnot a statement");
    assertThat(Models.simulate(model).all().get(2)).containsExactly(2, 12, 19);
  }

  @Test
  void aMapKeepsAValueFarBelowTheLast() {
    assertThat(Models.eval(imported("x(t+1)=x*exp(3*(1-x))\ninit x=15"), "x(1)"))
        .isCloseTo(15 * Math.exp(-42), within(1e-30));
  }

  @Test
  void anExportSaysWhatItLoses() {
    Converted exported =
        SbmlWriter.convert(
            Models.analyse("param a = 3\nstate x = 0\nx' = Gamma(a)\nsimulate to 1 with a = 4")
                .completeModel());
    assertThat(exported.notes())
        .anyMatch(note -> note.startsWith("Gamma(a) is written as a number"))
        .anyMatch(note -> note.contains("runs with other values"));
  }

  @Test
  void anExportedModelComesBackWithTheSameRun() {
    String model =
        "model M \"<&>\"\ntimescale R from 1\nparam β = 1/3 in [0, 1]\nparam model = 2\nstate x = β\nlet idle = Gamma(x)\nx' = if(mod(t, 2) < 1, β, -model)*x^σ/x(t0)*β\nsimulate to 3 every 1\n";
    Converted exported = SbmlWriter.convert(Models.analyse(model).completeModel());
    Models.Rows rows = Models.simulate(imported(exported.text()));
    assertThat(rows.times()).containsExactly(0.0, 1.0, 2.0);
    assertThat(rows.last(1)).isCloseTo(Math.exp(-2 + 1 / 3.0) / 3, within(1e-8));
    assertThat(exported.notes()).anyMatch(note -> note.startsWith("idle is left out"));
    assertThat(exported.text()).contains("name=\"&lt;&amp;&gt;\"");
  }
}
