package org.hilger.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;

/** A line that gets a verdict. A missing label is "". */
public sealed interface Assertion {
  /** The whole statement. */
  Span span();

  /** The statement's keyword. */
  String kind();

  String label();

  boolean isBroken();

  default boolean isAssumption() {
    return this instanceof Check check && check.assumed.isPresent();
  }

  /** The label, or else the statement without its keyword. */
  default String name() {
    return label().isEmpty() ? span().excerpt().replaceFirst("^\\p{L}+ ?", "") : label();
  }

  /** One of the conditions that 'and' joins, as written; {@code regressive} is p in "p in R+". */
  record Clause(Expr condition, Span span, Optional<Expr> regressive) {}

  /** A 'check', or an 'assume' of the state or let {@code assumed}. */
  record Check(String label, List<Clause> clauses, Optional<Expr> assumed, Span span)
      implements Assertion {
    @Override
    public String kind() {
      return assumed.isPresent() ? "assume" : "check";
    }

    public Check rewritten(UnaryOperator<Expr> change) {
      return new Check(
          label,
          clauses.stream()
              .map(c -> new Clause(change.apply(c.condition), c.span, c.regressive.map(change)))
              .toList(),
          assumed,
          span);
    }

    public Expr condition() {
      return new Expr.Logic(true, clauses.stream().map(Clause::condition).toList());
    }

    @Override
    public boolean isBroken() {
      return Traits.of(condition()).has(Trait.BROKEN);
    }
  }

  /** {@code printed} is the right side if it is a plain number, whose digits then count. */
  record Claim(
      String label,
      Expr left,
      Expr right,
      Optional<BigDecimal> printed,
      Optional<Expr> tolerance,
      Span focus,
      Span span)
      implements Assertion {
    @Override
    public String kind() {
      return "claim";
    }

    public Claim rewritten(UnaryOperator<Expr> change) {
      return new Claim(
          label, change.apply(left), change.apply(right), printed, tolerance, focus, span);
    }

    @Override
    public boolean isBroken() {
      return Traits.of(new Expr.Sum(List.of(left, right, tolerance.orElse(Leaf.ONE))))
          .has(Trait.BROKEN);
    }
  }

  /** The label is the property. */
  record Verify(String label, List<Expr> arguments, Span span) implements Assertion {
    @Override
    public String kind() {
      return "verify";
    }

    @Override
    public boolean isBroken() {
      return arguments.stream().anyMatch(argument -> Traits.of(argument).has(Trait.BROKEN));
    }
  }
}
