package org.hilger.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.hilger.model.Compartment.Term;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;

/** Pairs each state with its equation. */
final class Equations {
  private final Scope scope;
  private final Resolver resolver;
  private final Map<String, Statement.Equation> equations = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();
  private final List<Span> strays = new ArrayList<>();

  Equations(Lineage lineage, Scope scope) {
    this.scope = scope;
    resolver = new Resolver(scope);
    for (Statement statement : lineage.inheritedFirst()) {
      if (statement instanceof Statement.Equation equation) {
        add(equation, lineage);
      }
    }
  }

  private void add(Statement.Equation equation, Lineage lineage) {
    Node.Name name = equation.state();
    Optional<Entry> declared = scope.declarations().find(name.key());
    if (declared.isPresent()
        && declared.get().role() != Statement.Role.STATE
        && lineage.depthOf(declared.get().name().span().source())
            < lineage.depthOf(name.span().source())) {
      // An inherited state that has become a parameter or a let loses its equation.
      return;
    }
    boolean silent = declared.isEmpty() && equation.rate() instanceof Node.Broken;
    Statement.Equation earlier = equations.get(name.key());
    if (silent || scope.findState(name).isEmpty()) {
      strays.add(equation.span());
      resolver.value(equation.rate());
    } else if (earlier != null && earlier.span().source().equals(equation.span().source())) {
      scope.report(
          Diagnostic.error(
                  Code.DUPLICATE_NAME,
                  name.span(),
                  name.spelling() + " already has an equation, on line " + earlier.span().line())
              .withRelated(earlier.span(), "the first equation"));
      ambiguous.add(name.key());
      resolver.value(equation.rate());
    } else {
      equations.put(name.key(), equation);
    }
  }

  /** The equations of names that are no states. */
  List<Span> strays() {
    return strays;
  }

  boolean has(Entry state) {
    return equations.containsKey(state.name().key());
  }

  Compartment compartment(Entry state) {
    Statement.Equation equation = equations.get(state.name().key());
    Span span = equation == null ? state.declaration().span() : equation.span();
    List<Term> terms = new ArrayList<>();
    if (equation != null) {
      addTerms(equation.rate(), false, terms);
    }
    Expr order =
        equation == null || equation.order() == null ? Leaf.ONE : order(equation.order(), span);
    if (equation == null
        || Traits.of(order).has(Trait.BROKEN)
        || ambiguous.contains(state.name().key())
        || scope.declarations().hasTooManyStates()) {
      terms.add(new Term(Leaf.BROKEN, span));
    }
    return new Compartment(
        scope.declarations().state(state),
        state.description(),
        scope.definition(state),
        order,
        List.copyOf(terms),
        span);
  }

  private Expr order(Node node, Span equation) {
    Span span = new Span(equation.source(), equation.start(), node.span().end());
    Expr order = resolver.finite(node, "an order");
    if (scope.clock().filter(clock -> !clock.timeline().isLine()).isPresent()) {
      return scope.error(
          Code.UNSUPPORTED,
          span,
          "a Caputo derivative needs the time scale R, or one interval of it");
    }
    Interval values = new Evaluator(Valuation.RANGES).enclose(order);
    if (!Traits.of(order).has(Trait.BROKEN)
        && (!values.isPositive() || values.atMost(Interval.ONE) != Truth.TRUE)) {
      return scope.error(
          Code.UNSUPPORTED,
          span,
          "the order of a Caputo derivative must lie in (0, 1], and this is "
              + Numbers.readable(values, 7));
    }
    return order;
  }

  private void addTerms(Node node, boolean negated, List<Term> terms) {
    if (node instanceof Node.Group group) {
      addTerms(group.inner(), negated, terms);
    } else if (node instanceof Node.Negation negation) {
      addTerms(negation.operand(), !negated, terms);
    } else if (node instanceof Node.Sum sum) {
      sum.terms()
          .forEach(link -> addTerms(link.operand(), negated != link.sign().equals("-"), terms));
    } else {
      Expr expr = resolver.value(node);
      if (Traits.of(expr).has(Trait.RUN)) {
        expr =
            scope.report(
                Diagnostic.error(
                        Code.UNSUPPORTED,
                        node.span(),
                        "an equation cannot use a state's value at a later time, which only the simulation gives")
                    .withHelp("if the brackets are a factor, put * before them"));
      }
      if (Traits.of(expr).has(Trait.DERIVED)) {
        expr =
            scope.error(
                Code.CYCLIC_DEFINITION,
                node.span(),
                "an equation cannot use a value that is derived from the equations");
      }
      terms.add(new Term(negated ? Builtin.NEGATE.of(expr) : expr, node.span()));
    }
  }
}
