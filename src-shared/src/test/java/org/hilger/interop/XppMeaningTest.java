package org.hilger.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.interop.Imports.imported;
import static org.hilger.interop.Imports.notesOn;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are easy to misread. Each value is the one that XPPAUT 6.11 prints. ¶ ends a line. */
class XppMeaningTest {
  private static String file(String lines) {
    return lines.replace('¶', '\n');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      value = {
        "par b=3¶x'=mod(5,-1*b)§2",
        "par b=3¶x'=mod(-5,-1*b)§-5",
        "par b=-3¶x'=mod(-6,b)§0",
        "par b=3¶x'=mod(-5,b)§1",
        "par b=3¶k=1-b¶x'=mod(-5,k)§-3",
        "y'=0¶init y=-3¶x'=mod(-4,y)§-4",
        "x'=flr(-0.5)+sign(-2)+heav(-0)+0^0§0",
        "x'=atan2(0,0)+atan2(0,-1)/pi§1",
        "x'=heav(sqrt(-1))+max(sqrt(-1),1)§2",
        "x'=2*(not(0))+not(0)*3§5",
        "f(u,u)=u¶x'=f(1,2)§1",
        "x'=1¶# a \\ b¶init x=5§1",
        "x'=1¶\" a \\¶# b \\¶init x=5§1",
        "x'=1¶# a \\¶¶init x=5§6",
        "# first \\¶init x=5¶x'=1§6",
        "#¶x'=1\\ ignored¶+1§2",
        "#¶par a=1\\¶ b=2¶x'=a+b§3",
        "x'=1¶do¶init x=5§1",
        "y[1..2]'=0¶y[1..2](0)=1¶init y1=5¶x'=y1§1",
        "x'=x¶init x=1¶@ meth=euler,dt=1§2",
        "x'=x¶init x=1¶@ method=E,dtx=1§2"
      })
  void aFileHasXppautsValueAtTime1(String lines, double value) {
    assertThat(Models.eval(imported(file(lines)), "x(1)")).isCloseTo(value, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      value = {
        "k=3¶!b=k+1¶x'=b§the fixed quantity k",
        "k=3¶f(u)=u*k¶!b=f(1)¶x'=b§the fixed quantity k",
        "x'=2*not(0)§'not' right after '*'",
        "x'=0&not(0)§'not' right after '&'",
        "x[1..2]'=[J]§reads as 0",
        "x'=1¶@ meth=lsoda§the method lsoda",
        "x'=1¶@ stoch=1§the option stoch",
        "x'=1¶@ folding=x§the option folding",
        "x'=1¶set s {meth=euler,dt=1}§a set that changes"
      })
  void whatXppautComputesOtherwiseIsRefused(String lines, String cause) {
    assertThatThrownBy(() -> imported(file(lines))).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      value = {
        "x'=1¶# \\beta¶init x=5§Line 3, init x=5, is left out",
        "x'=x¶@ meth=euler,dt=7§is a model on 7*Z",
        "x'=x¶@ meth=euler,dt=0.1§write timescale 0.1*Z",
        "x'=x¶@ meth=backeul§the backward Euler method",
        "x'=x¶@ dt=1§the Runge–Kutta method with the fixed step dt = 1",
        "x'=x¶@ transient=5§before trans = 5",
        "x'=mod(0.3,0.1)§mod(0.3, 0.1) is 0 in Hilger",
        "x'=heav(0.3-0.1*3)§0.3 - 0.1*3 < 0 is 0 in Hilger",
        "x'=atan2(-0,-1)§but is −3.141592654",
        "par n=0¶x'=x/n§x/n divides by 0",
        "x'=0/0§0/0 has no value in Hilger, which computes exactly, but is 0",
        "x(t+1)=x+((0.1*t)<=0.3)§0.1*t <= 0.3 is 1 at t = 3",
        "number n=1¶x'=n¶set s {n=2}§does not change n",
        "!d=1¶x'=d¶set s {d=2}§does not change d",
        "x'=1¶@ total = 2§a space at its =",
        "x'=1¶@total=2§no space parts",
        "x'=1¶ @ total=2§does not start its line",
        "x'=1¶@ total=2;t0=1§after a semicolon",
        "x'=1¶@ total=2 # total=3§after the # too",
        "par a= 2¶x'=a§after '= ' as 0",
        "x'=1¶init\tx=5§a tab follows",
        "x'=1¶x(0)= -5§reads an initial value as 0",
        "x'=1¶x(0)=+5§reads an initial value as 0",
        "x[1..2]'=1¶x[1](0)=5§ignores an initial value"
      })
  void whereTheRunsMayDifferIsNoted(String lines, String note) {
    assertThat(notesOn(file(lines))).singleElement().asString().contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      value = {
        "par a=1, b=2 # rates¶x' = a+b¶x(0) = 5¶@ total=2, dt=0.01",
        "par n=0¶x'=if(n==0)then(0)else(x/n)",
        "p = 1¶n = p + 1¶x'=n¶@ meth=cvode,dt=1,dtmin=1e-9,rangeover=p",
        "x(t+1)=x+mod(t,7)+flr(t/2)"
      })
  void aPlainFileHasNoNote(String lines) {
    assertThat(notesOn(file(lines))).isEmpty();
  }

  @Test
  void eulersMethodWithWholeStepsIsADifferenceEquation() {
    String model = imported("x'=0.5*x\ninit x=1\n@ meth=euler,dt=2,t0=4,total=4");
    assertThat(Models.simulate(model).all())
        .containsExactly(new double[] {4, 1}, new double[] {6, 2}, new double[] {8, 4});
  }

  @Test
  void modStaysPlainOnlyWhileItsDivisorIsPositive() {
    String file = "par p=3\nx'=mod(5,2*p)\n@ total=1\n";
    assertThat(imported(file)).contains("x' = mod(5, 2*p)\n");
    String model = imported(file + "set s {p=-1.5}");
    assertThat(Models.eval(model.replace("p = 3", "p = -1.5"), "x(1)")).isCloseTo(2, within(1e-9));
  }
}
