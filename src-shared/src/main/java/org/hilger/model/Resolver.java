package org.hilger.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement.Role;

/** Turns written expressions into resolved ones. An error is reported, and leaves a broken part. */
final class Resolver {
  private final Scope scope;
  private final Map<String, Expr> locals;

  Resolver(Scope scope) {
    this(scope, Map.of());
  }

  Resolver(Scope scope, Map<String, Expr> locals) {
    this.scope = scope;
    this.locals = locals;
  }

  Scope scope() {
    return scope;
  }

  Expr value(Node node) {
    if (node instanceof Node.Literal literal) {
      return new Expr.Num(
          Interval.exactly(literal.value()),
          literal.span().text().matches("[0-9.eE+-]+") ? literal.span().text() : "");
    }
    if (node instanceof Node.Name name) {
      return name(name);
    }
    if (node instanceof Node.Group group) {
      return value(group.inner());
    }
    if (node instanceof Node.Negation negation) {
      return Builtin.NEGATE.of(value(negation.operand()));
    }
    if (node instanceof Node.Sum sum) {
      return new Expr.Sum(links(sum.terms(), "-", Builtin.NEGATE));
    }
    if (node instanceof Node.Product product) {
      return new Expr.Product(links(product.factors(), "/", Builtin.RECIPROCAL));
    }
    if (node instanceof Node.Power power) {
      return power(power.base(), power.exponent());
    }
    if (node instanceof Node.Circled circled) {
      List<Expr> operands = circled.operands().stream().map(this::value).toList();
      return scope
          .clock()
          .map(
              clock ->
                  new CalculusCalls(this, clock).group(circled.sign(), operands, circled.span()))
          .orElse(Leaf.BROKEN);
    }
    if (node instanceof Node.Call call) {
      return new Calls(this).resolve(call);
    }
    if (node instanceof Node.Data data) {
      return scope.lookup(data);
    }
    if (node instanceof Node.Broken) {
      return Leaf.BROKEN;
    }
    return scope.error(
        Code.SYNTAX,
        node.span(),
        "expected a number, found a condition; if(condition, 1, 0) turns it into one");
  }

  /** An expression that depends on neither time nor the states. */
  Expr constant(Node node, String what) {
    Expr expr = value(node);
    Traits traits = Traits.of(expr);
    if (traits.isConstant() || traits.has(Trait.BROKEN)) {
      return traits.isConstant() ? expr : Leaf.BROKEN;
    }
    Optional<String> state = Variables.of(expr).states().stream().findFirst().map(Expr.State::name);
    String cause =
        state
            .map(name -> "the state " + name)
            .orElse(traits.has(Trait.TIME) ? "time" : "the solution");
    return scope.report(
        Diagnostic.error(
                Code.NOT_CONSTANT,
                node.span(),
                what + " must be constant, but this depends on " + cause)
            .withHelp(
                state
                    .map(name -> "its initial value is " + name + "(t0)")
                    .orElse("a let may depend on time and on states")));
  }

  /** A constant that has a value, and one that a double can hold. */
  Expr finite(Node node, String what) {
    Expr expr = constant(node, what);
    if (Traits.of(expr).has(Trait.BROKEN)) {
      return expr;
    }
    Interval value = Evaluator.stated(expr);
    if (value.isDefined() && value.isBounded()) {
      return expr;
    }
    String problem = value.isDefined() ? " is too large" : " has no value";
    return scope.error(
        Code.NON_FINITE,
        node.span(),
        what + " must be a finite number, but " + node.span().excerpt() + problem);
  }

  private List<Expr> links(List<Node.Link> links, String inverting, Builtin inverse) {
    List<Expr> operands = new ArrayList<>(links.size());
    for (Node.Link link : links) {
      Expr operand = value(link.operand());
      operands.add(link.sign().equals(inverting) ? inverse.of(operand) : operand);
    }
    return operands;
  }

  private Expr name(Node.Name name) {
    Expr local = locals.get(name.key());
    if (local != null) {
      return local;
    }
    Optional<Entry> entry = scope.find(name);
    if (entry.isPresent()) {
      return scope.meaning(entry.get());
    }
    return switch (name.key()) {
      case "t" -> scope.isInsideTimeScale() || scope.clock().isPresent() ? Leaf.TIME : Leaf.BROKEN;
      case "t0" -> scope.clock().<Expr>map(Expr.Start::new).orElse(Leaf.BROKEN);
      case "π" -> Leaf.PI;
      case "infinity" ->
          scope.error(
              Code.NON_FINITE,
              name.span(),
              "infinity can only end an interval of a time scale, a check or an assumption");
      default -> scope.unknown(name, "parameter, state or let", List.of("t0", "pi"));
    };
  }

  private Expr power(Node base, Node exponent) {
    if (exponent instanceof Node.Power outer && isSigma(outer.base()) && takesShift(base)) {
      return Builtin.POWER.of(power(base, outer.base()), value(outer.exponent()));
    }
    if (isSigma(exponent) && takesShift(base)) {
      Span span = base.span().to(exponent.span());
      Expr shifted = scope.shifts().atSigma(value(base), span);
      return exponent instanceof Node.Call call
          ? new Calls(this).atTime(shifted, span, call)
          : shifted;
    }
    if (exponent instanceof Node.Name name
        && name.key().equals("Δ")
        && scope.find(name).isEmpty()) {
      return scope.error(
          Code.UNSUPPORTED,
          base.span().to(name.span()),
          "a derivative can only stand on the left of its own equation");
    }
    Expr raised = value(base);
    if (isSigma(exponent) && base instanceof Node.Group && Traits.of(raised).has(Trait.STATE)) {
      scope.report(
          Diagnostic.warning(
                  Code.SYNTAX,
                  exponent.span(),
                  "the model has its own σ, so this is a power and no shift")
              .withHelp("write ^(σ) for the power, or shift each state"));
    }
    return Builtin.POWER.of(raised, value(exponent));
  }

  private static boolean isSigma(Node node) {
    Node name =
        node instanceof Node.Call call && call.arguments().size() == 1 ? call.callee() : node;
    return name instanceof Node.Name sigma && sigma.key().equals("σ");
  }

  /** A state or let always does. Brackets and t do unless the model has a σ to raise them to. */
  private boolean takesShift(Node base) {
    Node head = base instanceof Node.Call call ? call.callee() : base;
    Optional<Entry> entry = head instanceof Node.Name name ? scope.find(name) : Optional.empty();
    if (entry.isPresent()) {
      return entry.get().role() != Role.PARAM;
    }
    return !(base instanceof Node.Literal) && scope.declarations().find("σ").isEmpty();
  }
}
