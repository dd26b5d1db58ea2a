package org.hilger.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** One parameter of a sweep, with its values: evenly spaced, and short enough to paste. */
public record SweepAxis(String name, BigDecimal low, BigDecimal high, int count, Span span) {
  private static final Pattern FORM =
      Pattern.compile("\\s*([^=\\s]+)\\s*=([^:]+):([^:]+):\\s*(\\d{1,7})\\s*");
  private static final MathContext DIGITS = new MathContext(12);

  /** Reads NAME=LO:HI:COUNT, or throws {@link DiagnosticException}. */
  static SweepAxis parse(Source text, Calculator calculator) {
    Span span = new Span(text, 0, text.text().length());
    Matcher parts = FORM.matcher(text.text());
    if (!parts.matches()) {
      throw new DiagnosticException(
          Code.SYNTAX, span, "expected NAME=LOW:HIGH:COUNT, such as β=0.1:0.5:20");
    }
    double[] ends =
        IntStream.of(2, 3)
            .mapToDouble(
                i -> calculator.evaluate(Source.ofText(text.name(), parts.group(i))).value())
            .toArray();
    int count = Integer.parseInt(parts.group(4));
    if (count == 0 || (count == 1) != (ends[0] == ends[1]) || !Double.isFinite(ends[1] - ends[0])) {
      throw new DiagnosticException(
          Code.SYNTAX,
          span,
          "two different, finite ends need a count of at least 2, and equal ends a count of 1");
    }
    return new SweepAxis(
        parts.group(1), BigDecimal.valueOf(ends[0]), BigDecimal.valueOf(ends[1]), count, span);
  }

  public double value(int index) {
    if (index == 0 || index == count - 1) {
      return (index == 0 ? low : high).doubleValue();
    }
    BigDecimal sum =
        low.multiply(BigDecimal.valueOf(count - 1L - index))
            .add(high.multiply(BigDecimal.valueOf(index)));
    return sum.divide(BigDecimal.valueOf(count - 1L), DIGITS).doubleValue();
  }
}
