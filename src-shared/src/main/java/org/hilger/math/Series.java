package org.hilger.math;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The first Taylor coefficients f⁽ᵏ⁾/k! of a function, each enclosed over a set of points. Where
 * the function may not be smooth, the higher ones are unknown.
 */
public final class Series {
  /** Even, so that the power in the remainder has one sign. */
  public static final int ORDER = 14;

  private static final int MAX_POWER_MULTIPLIED = 64;

  /** Those past the end are 0. */
  private final Interval[] coefficients;

  private Series(Interval[] all) {
    int length = all.length;
    while (length > 1 && all[length - 1].isZero() && all[length - 1].isDefined()) {
      length--;
    }
    coefficients = length == all.length ? all : Arrays.copyOf(all, length);
  }

  public static Series constant(Interval value) {
    return new Series(new Interval[] {value});
  }

  public static Series variable(Interval value) {
    return new Series(new Interval[] {value, Interval.ONE});
  }

  /** A function of which only the values are known. */
  public static Series rough(Interval value) {
    return of(ORDER, k -> k == 0 ? value : Interval.UNKNOWN);
  }

  private static Series of(int degree, IntFunction<Interval> coefficient) {
    Interval[] all = new Interval[Math.min(degree, ORDER) + 1];
    Arrays.setAll(all, coefficient);
    return new Series(all);
  }

  public Interval value() {
    return coefficients[0];
  }

  public Interval get(int k) {
    return k < coefficients.length ? coefficients[k] : Interval.ZERO;
  }

  public int degree() {
    return coefficients.length - 1;
  }

  public boolean isConstant() {
    return degree() == 0;
  }

  public boolean isSmooth() {
    return Arrays.stream(coefficients).allMatch(c -> c.isDefined() && c.isBounded());
  }

  public Series plus(Series other) {
    return of(Math.max(degree(), other.degree()), k -> get(k).plus(other.get(k)));
  }

  public Series negate() {
    return of(degree(), k -> get(k).negate());
  }

  public Series times(Series other) {
    return of(
        degree() + other.degree(),
        k ->
            sum(
                Math.max(0, k - other.degree()),
                Math.min(k, degree()),
                j -> get(j).times(other.get(k - j))));
  }

  public Series reciprocal() {
    Interval inverse = value().reciprocal();
    return recur(
        inverse,
        (u, k) ->
            sum(1, Math.min(k, degree()), j -> get(j).times(u[k - j])).times(inverse).negate());
  }

  public Series derivative() {
    return isConstant()
        ? constant(Interval.ZERO)
        : of(degree() - 1, k -> get(k + 1).times(whole(k + 1)));
  }

  /** The function with this derivative and that value. */
  public Series integral(Interval value) {
    return of(degree() + 1, k -> k == 0 ? value : get(k - 1).dividedBy(Interval.exactly(k)));
  }

  /** A multiple of the exponential of this function: the one with that value. */
  public Series exp(Interval value) {
    return recur(value, (u, k) -> chain(k, j -> u[j]));
  }

  public Series log() {
    return derivative().times(reciprocal()).integral(Elementary.log(value()));
  }

  public Series pow(Series exponent) {
    Interval value = Elementary.pow(value(), exponent.value());
    if (!exponent.isConstant()) {
      return log().times(exponent).exp(value);
    }
    Interval y = exponent.value();
    if (y.lo() == y.hi()
        && y.lo() == Math.rint(y.lo())
        && y.lo() >= 0
        && y.lo() <= MAX_POWER_MULTIPLIED) {
      Series power = constant(Interval.ONE);
      for (int i = 0; i < y.lo(); i++) {
        power = power.times(this);
      }
      Series product = power;
      return of(product.degree(), k -> k == 0 ? value : product.get(k));
    }
    // x·u′ = y·x′·u
    return recur(
        value,
        (u, k) ->
            sum(
                    1,
                    Math.min(k, degree()),
                    j -> y.times(whole(j)).minus(whole(k - j)).times(get(j)).times(u[k - j]))
                .dividedBy(value().times(whole(k))));
  }

  public Series sin() {
    return wave(Elementary.sin(value()), Elementary.cos(value()), Interval::negate);
  }

  public Series cos() {
    return wave(Elementary.cos(value()), Elementary.sin(value()).negate(), Interval::negate);
  }

  /** sinh or cosh: the one with this value and slope. */
  public Series hyperbolic(Interval value, Interval slope) {
    return wave(value, slope, UnaryOperator.identity());
  }

  /** u′ = v·x′ and v′ = ±u·x′. */
  private Series wave(Interval value, Interval slope, UnaryOperator<Interval> sign) {
    Interval[] v = new Interval[ORDER + 1];
    v[0] = slope;
    return recur(
        value,
        (u, k) -> {
          v[k] = sign.apply(chain(k, j -> u[j]));
          return chain(k, j -> v[j]);
        });
  }

  /** u′ = (1 − u²)·x′. */
  public Series tanh() {
    Interval[] slope = new Interval[ORDER + 1];
    return recur(
        Elementary.tanh(value()),
        (u, k) -> {
          slope[k - 1] = whole(k == 1 ? 1 : 0).minus(sum(0, k - 1, j -> u[j].times(u[k - 1 - j])));
          return chain(k, j -> slope[j]);
        });
  }

  /** The k-th coefficient of u, if u′ = g·x′ and x is this series. */
  private Interval chain(int k, IntFunction<Interval> g) {
    return sum(1, Math.min(k, degree()), j -> get(j).times(whole(j)).times(g.apply(k - j)))
        .dividedBy(whole(k));
  }

  private Series recur(Interval value, BiFunction<Interval[], Integer, Interval> next) {
    Interval[] u = new Interval[isConstant() ? 1 : ORDER + 1];
    Arrays.setAll(u, k -> k == 0 ? value : next.apply(u, k));
    return new Series(u);
  }

  private static Interval sum(int first, int last, IntFunction<Interval> term) {
    Interval sum = term.apply(first);
    for (int j = first + 1; j <= last; j++) {
      sum = sum.plus(term.apply(j));
    }
    return sum;
  }

  private static Interval whole(int n) {
    return Interval.point(n);
  }

  /** The polynomial at a distance from its centre. */
  public Interval at(Interval distance) {
    Interval result = get(degree());
    for (int k = degree() - 1; k >= 0; k--) {
      result = result.times(distance).plus(get(k));
    }
    return result;
  }

  /** Without the coefficient of degree {@link #ORDER}. */
  public Series truncated() {
    return of(Math.min(degree(), ORDER - 1), this::get);
  }
}
