package org.hilger.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Relation;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.syntax.Node;

/** Resolves conditions, pushing each 'not' down to the comparisons. */
final class Conditions {
  private final Resolver resolver;
  private final Scope scope;

  Conditions(Resolver resolver) {
    this.resolver = resolver;
    scope = resolver.scope();
  }

  /** The conditions that must each hold at every time. */
  List<Assertion.Clause> clauses(Node node) {
    if (node instanceof Node.Group group) {
      return clauses(group.inner());
    }
    if (node instanceof Node.Logic logic && logic.all()) {
      return logic.operands().stream().flatMap(operand -> clauses(operand).stream()).toList();
    }
    if (node instanceof Node.Regressive regressive) {
      Expr rate = resolver.value(regressive.rate());
      return List.of(
          new Assertion.Clause(pointwise(regressive, rate), node.span(), Optional.of(rate)));
    }
    return List.of(new Assertion.Clause(resolve(node, true), node.span(), Optional.empty()));
  }

  /** The condition if {@code holds}, else its negation. */
  Expr resolve(Node node, boolean holds) {
    if (node instanceof Node.Group group) {
      return resolve(group.inner(), holds);
    }
    if (node instanceof Node.Not not) {
      return resolve(not.operand(), !holds);
    }
    if (node instanceof Node.Logic logic) {
      return new Expr.Logic(
          logic.all() == holds, logic.operands().stream().map(o -> resolve(o, holds)).toList());
    }
    if (node instanceof Node.Comparison comparison) {
      return allOf(chain(comparison.chain()), holds);
    }
    if (node instanceof Node.Within within) {
      return allOf(range(within), holds);
    }
    if (node instanceof Node.Regressive regressive) {
      return allOf(List.of(everywhere(regressive)), holds);
    }
    return Traits.of(resolver.value(node)).has(Trait.BROKEN)
        ? Leaf.BROKEN
        : scope.error(
            Code.SYNTAX, node.span(), "expected a condition, such as a < b, and found a number");
  }

  private static Expr allOf(List<Expr.Compare> comparisons, boolean holds) {
    List<Expr> parts =
        comparisons.stream()
            .<Expr>map(c -> holds ? c : c.relation().negated().of(c.left(), c.right()))
            .toList();
    return parts.size() == 1 ? parts.get(0) : new Expr.Logic(holds, parts);
  }

  private List<Expr.Compare> chain(List<Node.Link> links) {
    List<Expr.Compare> comparisons = new ArrayList<>();
    Expr left = resolver.value(links.get(0).operand());
    for (Node.Link link : links.subList(1, links.size())) {
      Expr right = Definition.shared(resolver.value(link.operand()));
      comparisons.add(Relation.withSign(link.sign()).of(left, right));
      left = right;
    }
    return comparisons;
  }

  private List<Expr.Compare> range(Node.Within within) {
    Expr value = Definition.shared(resolver.value(within.value()));
    Node low = within.range().low();
    Node high = within.range().high();
    List<Expr.Compare> ends = new ArrayList<>();
    if (!(low instanceof Node.Negation negation && isInfinity(negation.operand()))) {
      ends.add(Relation.AT_MOST.of(resolver.value(low), value));
    }
    if (!isInfinity(high)) {
      ends.add(Relation.AT_MOST.of(value, resolver.value(high)));
    }
    return ends.isEmpty() ? List.of(Relation.AT_MOST.of(value, value)) : ends;
  }

  private boolean isInfinity(Node node) {
    return node instanceof Node.Name name
        && name.key().equals("infinity")
        && scope.find(name).isEmpty();
  }

  /** 1 + μp > 0 or 1 + μp ≠ 0, at one time. */
  private Expr pointwise(Node.Regressive node, Expr rate) {
    Expr factor = new Expr.Sum(List.of(Leaf.ONE, new Expr.Product(List.of(Leaf.GRAININESS, rate))));
    return scope.clock().isEmpty()
        ? Leaf.BROKEN
        : (node.positively() ? Relation.GREATER : Relation.UNEQUAL).of(factor, Leaf.ZERO);
  }

  /**
   * Being regressive is a property of a whole function, which matters under 'not', 'or' and 'if'.
   */
  private Expr.Compare everywhere(Node.Regressive node) {
    Expr test = pointwise(node, resolver.value(node.rate()));
    if (Traits.of(test).needsRun() || Traits.of(test).has(Trait.DERIVED)) {
      test =
          scope.error(
              Code.UNSUPPORTED,
              node.span(),
              "regressivity of a state's function can be checked, but not negated or used in 'or' and 'if'");
    }
    Expr condition = test;
    Expr always =
        scope
            .clock()
            .map(clock -> Definition.shared(new Expr.Always(condition, clock)))
            .orElse(Leaf.BROKEN);
    return Relation.EQUAL.of(always, Leaf.ONE);
  }
}
