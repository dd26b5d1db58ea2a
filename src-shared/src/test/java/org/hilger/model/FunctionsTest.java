package org.hilger.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hilger.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "asin(0.5); pi/6",
        "acos(0.5); pi/3",
        "atan(1); pi/4",
        "atan2(1, -1); 3*pi/4",
        "atan2(-1, -1); -3*pi/4",
        "atan2(-2, 0); -pi/2",
        "sinh(log(2)); 0.75",
        "cosh(log(2)); 1.25",
        "asinh(-0.75); -log(2)",
        "acosh(1.25); log(2)",
        "atanh(0.6); log(2)",
        "asinh(1e300); log(2e300)",
        "log10(1000); 3",
        "ceil(-1.5); -1",
        "sign(-3) + 2*sign(0); -1",
        "derivative(acos(t), 0.6); -1.25",
        "derivative(asinh(t), 0.75); 0.8",
        "derivative(acosh(t), 1.25); 4/3",
        "derivative(atanh(t) + cosh(t), 0); 1",
        "integral(atan(t), 0, 1); pi/4 - log(2)/2",
        "integral(asin(t), 0, 0.6); 0.6*asin(0.6) - 0.2",
        "integral(sinh(t), 0, log(2)); 0.25",
        "integral(cosh(t), 0, log(2)); 0.75",
        "integral(atanh(t), 0, 0.6); 0.6*log(2) + log(0.8)"
      })
  void aFunctionHasItsClosedForm(String expression, String closedForm) {
    assertThat(Models.eval("", expression)).isCloseTo(Models.eval("", closedForm), within(1e-11));
  }
}
