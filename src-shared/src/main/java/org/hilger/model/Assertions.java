package org.hilger.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;

/** Resolves the lines that get a verdict. */
final class Assertions {
  private final Scope scope;
  private final Resolver resolver;

  Assertions(Scope scope) {
    this.scope = scope;
    resolver = new Resolver(scope);
  }

  Optional<Assertion> resolve(Statement statement) {
    if (statement instanceof Statement.Check check) {
      return Optional.of(check(check));
    }
    if (statement instanceof Statement.Claim claim) {
      return Optional.of(claim(claim));
    }
    return statement instanceof Statement.Verify verify
        ? Optional.of(verify(verify))
        : Optional.empty();
  }

  private Assertion check(Statement.Check check) {
    List<Assertion.Clause> clauses = new Conditions(resolver).clauses(check.condition());
    Optional<Expr> assumed = Optional.empty();
    if (check.assumed()) {
      assumed =
          Optional.of(
              check.condition() instanceof Node.Within within
                      && within.value() instanceof Node.Name name
                  ? scope.find(name).map(scope::meaning).orElse(Leaf.TIME)
                  : Leaf.BROKEN);
    }
    return new Assertion.Check(check.label(), clauses, assumed, check.span());
  }

  private Assertion claim(Statement.Claim claim) {
    return new Assertion.Claim(
        claim.label(),
        resolver.value(claim.left()),
        resolver.value(claim.right()),
        printed(claim.right()),
        Optional.ofNullable(claim.tolerance()).map(node -> resolver.finite(node, "a tolerance")),
        claim.left().span().to(claim.right().span()),
        claim.span());
  }

  /** 0.37, −0.72, 5.5e-9 and 5.5×10⁻⁹ are plain numbers. */
  private static Optional<BigDecimal> printed(Node node) {
    if (node instanceof Node.Literal literal) {
      return Optional.of(literal.value());
    }
    if (node instanceof Node.Negation negation) {
      return printed(negation.operand()).map(BigDecimal::negate);
    }
    if (node instanceof Node.Product product
        && product.factors().size() == 2
        && product.factors().get(1).sign().equals("*")) {
      return printed(product.factors().get(0).operand())
          .flatMap(
              digits ->
                  powerOfTen(product.factors().get(1).operand()).map(digits::scaleByPowerOfTen));
    }
    return Optional.empty();
  }

  private static Optional<Integer> powerOfTen(Node node) {
    if (node instanceof Node.Power power
        && power.base() instanceof Node.Literal base
        && base.value().compareTo(BigDecimal.TEN) == 0) {
      Node exponent =
          power.exponent() instanceof Node.Group group ? group.inner() : power.exponent();
      return printed(exponent)
          .filter(e -> e.scale() == 0 && e.precision() < 5)
          .map(BigDecimal::intValue);
    }
    return Optional.empty();
  }

  private Assertion verify(Statement.Verify verify) {
    List<Expr> arguments = new ArrayList<>();
    for (Node argument : verify.arguments()) {
      boolean last = arguments.size() == verify.arguments().size() - 1;
      arguments.add(last ? resolver.finite(argument, "this") : resolver.value(argument));
    }
    return new Assertion.Verify(verify.property(), List.copyOf(arguments), verify.span());
  }
}
