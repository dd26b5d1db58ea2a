package org.hilger.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.interop.Imports.imported;
import static org.hilger.interop.Imports.notesOn;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each MathML function at its zeros, signs, ties and infinities. */
class MathMlTest {
  /**
   * x grows at the rate of a formula such as (plus 1 A). A is infinite, B is 2·A, k is 0, and s is
   * a state that stays 0.
   */
  private static String growingAt(String formula) {
    String math =
        formula
            .replaceAll("(?<=^| )(-?[\\d.]+(e\\d+)?|NaN)(?=[ )]|$)", "<cn>$1</cn>")
            .replaceAll("(?<=^| )([ABks])(?=[ )]|$)", "<ci>$1</ci>")
            .replaceAll("\\[(degree|logbase)=(\\d+)]", "<$1><cn>$2</cn></$1>")
            .replaceAll("\\((\\w+)", "<apply><$1/>")
            .replace(")", "</apply>");
    return Imports.sbml(
        """
        <listOfParameters><parameter id='x' value='0'/><parameter id='s' value='0'/>
        <parameter id='A' value='INF'/><parameter id='B'/><parameter id='k' value='0'/></listOfParameters>
        <listOfInitialAssignments><initialAssignment symbol='B'>
        <math><apply><times/><cn>2</cn><ci>A</ci></apply></math></initialAssignment></listOfInitialAssignments>
        <listOfRules><rateRule variable='s'><math><cn>0</cn></math></rateRule>
        <rateRule variable='x'><math>%s</math></rateRule></listOfRules>"""
            .formatted(math));
  }

  /** The values are closed forms, and IEEE 754's for infinities and NaN. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(arccot k);1.5707963267948966",
        "(arccot s);1.5707963267948966",
        "(arccot -1);-0.7853981633974483",
        "(arccot A);0",
        "(arctan A);1.5707963267948966",
        "(arcsec -1);3.141592653589793",
        "(arcsec A);1.5707963267948966",
        "(arccsc -1);-1.5707963267948966",
        "(arcsech 1);0",
        "(arccsch -0.75);-1.0986122886681098",
        "(arccoth -2);-0.5493061443340549",
        "(arccosh 1);0",
        "(arccos -1);3.141592653589793",
        "(sec k);1",
        "(sech A);0",
        "(csch A);0",
        "(coth A);1",
        "(tanh (minus A));-1",
        "(exp (minus A));0",
        "(power 0.5 A);0",
        "(power 1 A);1",
        "(power A 0);1",
        "(power k k);1",
        "(power s s);1",
        "(power -2 3);-8",
        "(root [degree=3] -8);-2",
        "(root [degree=3] s);0",
        "(log [logbase=2] 8);3",
        "(floor (log 1000));3",
        "(floor -0.5);-1",
        "(ceiling -0.5);0",
        "(ceiling s);0",
        "(factorial 0);1",
        "(eq (factorial 5) 120);1",
        "(quotient -7 2);-3",
        "(quotient 7 -2);-3",
        "(rem -7 2);-1",
        "(rem 7 -2);1",
        "(rem -6 3);0",
        "(min A 2 3);2",
        "(min s A);0",
        "(max (minus A) -2);-2",
        "(divide 5 A);0",
        "(eq (divide 5 A) 0);1",
        "(eq A B);1",
        "(lt A B);0",
        "(geq A (plus A 1));1",
        "(gt A 1e308);1",
        "(lt s A);1",
        "(eq (ln A) A);1",
        "(eq (exp 1000) A);1",
        "(eq (divide 1 0) A);1",
        "(neq NaN NaN);1",
        "(lt NaN 1);0",
        "(neq (minus A A) 0);1",
        "(leq (times 0 A) 0);0",
        "(leq 1 1 2);1",
        "(lt 1 1 2);0",
        "(and);1",
        "(or);0",
        "(xor 1 1 -2);1",
        "(implies 0 0);1",
        "(not -0.5);0",
        "(plus);0",
        "(times);1"
      })
  void aFunctionHasItsValueAtAnEdge(String formula, double value) {
    assertThat(Models.eval(imported(growingAt(formula)), "x(1)")).isCloseTo(value, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(floor (divide 0.3 0.1));floor(0.3/0.1) is 3 in Hilger, which computes exactly, but is 2",
        "(ceiling (divide 2.1 0.3));ceil(2.1/0.3) is 7 in Hilger, which computes exactly, but is 8",
        "(rem 0.3 0.1);floor(0.3/0.1) is 3",
        "(times s (eq (plus 0.1 0.2) 0.3));0.1 + 0.2 == 0.3 is 1 in Hilger",
        "(gt (sin <pi/>) 0);sin(pi) > 0 is 0 in Hilger",
        "(exp (divide -1 k));-1/k has no value in Hilger, which computes exactly, but is −∞",
        "(cot k);1/tan(k) has no value",
        "(ln k);log(k) has no value",
        "(arctanh 1);atanh(1) has no value",
        "(gt (plus A k 1) A);A + k + 1 > A is 1 in Hilger",
        "(eq A B);A == B is written as 1"
      })
  void aPartThatDiffersInDoublesIsNoted(String formula, String note) {
    assertThat(notesOn(growingAt(formula))).singleElement().asString().startsWith(note);
  }

  @ParameterizedTest
  @CsvSource({
    "(floor (divide 0.5 0.25))",
    "(sin <pi/>)",
    "(arccot k)",
    "(floor (log 1000))",
    "(lt s A)"
  })
  void aPartThatAgreesIsNotNoted(String formula) {
    assertThat(notesOn(growingAt(formula))).isEmpty();
  }

  @Test
  void anExportSaysWhereOtherToolsWillRoundOtherwise() {
    String model = "param T = 0.7\nparam h = %s\nstate x = mod(T, h)\nx' = 1";
    assertThat(SbmlWriter.convert(Models.analyse(model.formatted("0.1")).completeModel()).notes())
        .containsExactly(
            "floor(T/h) is 7 in Hilger, which computes exactly, but is 6 in tools that use doubles.");
    assertThat(SbmlWriter.convert(Models.analyse(model.formatted("0.2")).completeModel()).notes())
        .isEmpty();
  }
}
