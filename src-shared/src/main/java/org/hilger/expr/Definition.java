package org.hilger.expr;

import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A named expression, or an unnamed one that is shared. Two are equal only if they are the same.
 */
public final class Definition {
  /** A parameter's range. Each end is one number, which may be irrational. */
  public record Range(Interval low, Interval high) {
    public Interval hull() {
      return low.upTo(high);
    }
  }

  private final String name;
  private final Expr body;
  private final @Nullable Range range;
  private final Traits traits;
  private volatile @Nullable Interval value;

  public Definition(String name, Expr body) {
    this.name = name;
    this.body = body;
    range = null;
    traits = Traits.of(body);
  }

  /** A parameter that has the value {@code body} in a run, and any in its range in a proof. */
  public Definition(String name, Expr body, Range range) {
    this.name = name;
    this.body = body;
    this.range = range;
    traits = new Traits(Trait.RANGED.bit());
  }

  /** Lets several places use an expression at the cost of one. */
  public static Expr shared(Expr body) {
    return Variables.parts(body).isEmpty() ? body : new Definition("", body).ref();
  }

  /** "" if it has none. */
  public String name() {
    return name;
  }

  public Expr body() {
    return body;
  }

  public Optional<Range> range() {
    return Optional.ofNullable(range);
  }

  /**
   * Whether some values of a parameter are one number: a rational, a double, or the enclosure of
   * its stated value or of an end of its range. Width does not tell, since a range may be as thin.
   */
  public boolean isOneNumber(Interval values) {
    return values.isSingle()
        || (range != null
            && !values.isExactRange()
            && Stream.of(value(), range.low(), range.high())
                .anyMatch(
                    number ->
                        Numbers.isThin(number)
                            && number.lo() <= values.lo()
                            && values.hi() <= number.hi()));
  }

  public Traits traits() {
    return traits;
  }

  public Expr.Ref ref() {
    return new Expr.Ref(this);
  }

  /** A constant's value, with each parameter at its stated value. */
  Interval value() {
    Interval known = value;
    if (known == null) {
      known = new Evaluator(Valuation.STATED).enclose(body);
      value = known;
    }
    return known;
  }
}
