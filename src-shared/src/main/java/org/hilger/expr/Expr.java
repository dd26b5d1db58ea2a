package org.hilger.expr;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.hilger.math.Interval;
import org.jspecify.annotations.Nullable;

/** An expression with its names resolved. A condition is an expression whose value is 1 or 0. */
public sealed interface Expr {
  default List<Expr> operands() {
    return List.of();
  }

  /** The same operation on other operands. */
  default Expr with(List<Expr> operands) {
    return this;
  }

  /**
   * One number. Two that are only enclosed may differ though their enclosures agree, so such a one
   * equals only itself, and cancels against nothing else.
   *
   * @param text the number as written, or ""
   */
  record Num(Interval value, String text) implements Expr {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Num that
              && value.isSingle()
              && value.equals(that.value)
              && text.equals(that.text));
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  record Time() implements Expr {}

  /** μ(t). */
  record Graininess() implements Expr {}

  /** t0. */
  record Start(Clock clock) implements Expr {}

  /** A state at t, or at σ(t) if shifted. */
  record State(int index, String name, boolean shifted) implements Expr {
    public State at(boolean sigma) {
      return new State(index, name, sigma);
    }
  }

  /** A parameter or a let. It is not inlined, so a pass works on each definition once. */
  record Ref(Definition definition) implements Expr {}

  /** Stands for text whose error has been reported. */
  record Broken() implements Expr {}

  record Sum(List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> terms) {
      return new Sum(terms);
    }
  }

  record Product(List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> factors) {
      return new Product(factors);
    }
  }

  record Call(Builtin function, List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> arguments) {
      return new Call(function, arguments);
    }
  }

  record If(Expr condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public Expr with(List<Expr> parts) {
      return new If(parts.get(0), parts.get(1), parts.get(2));
    }
  }

  record Compare(Relation relation, Expr left, Expr right) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public Expr with(List<Expr> sides) {
      return new Compare(relation, sides.get(0), sides.get(1));
    }
  }

  /** 'and' if {@code all}, else 'or'. There is no 'not': it is pushed down to the relations. */
  record Logic(boolean all, List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> conditions) {
      return new Logic(all, conditions);
    }
  }

  /** A data table, read at a point. */
  record Lookup(String name, Table table, Table.Part part, Expr point) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(point);
    }

    @Override
    public Expr with(List<Expr> points) {
      return new Lookup(name, table, part, points.get(0));
    }

    public Lookup reading(Table.Part other) {
      return new Lookup(name, table, other, point);
    }

    boolean jumps() {
      return part != Table.Part.VALUE || !table.isLinear();
    }
  }

  /** σ, ρ or μ at a point. */
  record Jump(JumpKind kind, Expr point, Clock clock) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(point);
    }

    @Override
    public Expr with(List<Expr> points) {
      return new Jump(kind, points.get(0), clock);
    }
  }

  /**
   * ∫f from one point to another, or e_p(to, from). The integrand binds t, and so is no operand.
   */
  record Integral(Integrand integrand, Expr from, Expr to) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(from, to);
    }

    @Override
    public Expr with(List<Expr> limits) {
      return new Integral(integrand, limits.get(0), limits.get(1));
    }

    public Expr bodyAt(Expr time) {
      return time instanceof Time
          ? integrand.body()
          : Rewriter.ofTime(time, integrand.clock()).rewrite(integrand.body());
    }
  }

  /** The formula of a derivative, which has a value only where the derivative surely exists. */
  record Slope(Expr value, Expr exists) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(value, exists);
    }

    @Override
    public Expr with(List<Expr> parts) {
      return new Slope(parts.get(0), parts.get(1));
    }
  }

  /** A state at a constant time after the start, which only a simulation knows. */
  record StateAt(State state, Expr time) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(time);
    }
  }

  /** lower(X), upper(X) or reproduction_number(), which the verifier fills in. */
  record Derived(Kind kind, Optional<State> state) implements Expr {
    public enum Kind {
      LOWER,
      UPPER,
      REPRODUCTION_NUMBER
    }

    public String text() {
      return kind.name().toLowerCase(Locale.ROOT) + "(" + state.map(State::name).orElse("") + ")";
    }
  }

  /**
   * A value that a whole analysis encloses, for given enclosures of the parameters with a range.
   */
  record Computed(String text, List<Expr> operands, Function<List<Interval>, Interval> analysis)
      implements Expr {
    @Override
    public Expr with(List<Expr> parameters) {
      return new Computed(text, parameters, analysis);
    }
  }

  /** sup or inf over all times; it binds t, so the body is no operand. */
  record Extremum(boolean upper, Expr body, Clock clock) implements Expr {}

  /** Whether a condition holds at all times; it binds t. */
  record Always(Expr condition, Clock clock) implements Expr {}

  static Expr number(Interval value) {
    return new Num(value, "");
  }

  static Expr number(long value) {
    return number(Interval.exactly(value));
  }

  /** Leaves out zeros. */
  static Expr sum(List<Expr> terms) {
    List<Expr> kept = terms.stream().filter(term -> !isZero(term)).toList();
    return kept.isEmpty() ? Leaf.ZERO : kept.size() == 1 ? kept.get(0) : new Sum(kept);
  }

  /** Leaves out ones. A zero factor gives zero, whether or not the others have a value. */
  static Expr product(List<Expr> factors) {
    if (factors.stream().anyMatch(Expr::isZero)) {
      return Leaf.ZERO;
    }
    List<Expr> kept = factors.stream().filter(factor -> !factor.equals(Leaf.ONE)).toList();
    return kept.isEmpty() ? Leaf.ONE : kept.size() == 1 ? kept.get(0) : new Product(kept);
  }

  static boolean isZero(Expr expr) {
    return expr instanceof Num num && num.value().isZero();
  }

  default Expr plus(Expr other) {
    return sum(List.of(this, other));
  }

  default Expr minus(Expr other) {
    return plus(other.negated());
  }

  default Expr times(Expr other) {
    return product(List.of(this, other));
  }

  default Expr over(Expr other) {
    return times(Builtin.RECIPROCAL.of(other));
  }

  default Expr negated() {
    return isZero(this) ? this : Builtin.NEGATE.of(this);
  }

  /** The operand, if this is that function of one argument. */
  default Optional<Expr> operandOf(Builtin function) {
    return this instanceof Call call && call.function() == function
        ? Optional.of(call.operands().get(0))
        : Optional.empty();
  }
}
