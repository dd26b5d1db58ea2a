package org.hilger.model;

import java.util.List;
import java.util.Set;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Builtin;
import org.hilger.expr.Clock;
import org.hilger.expr.Decision;
import org.hilger.expr.Definition;
import org.hilger.expr.DeltaDerivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Faults;
import org.hilger.expr.Integrand;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.expr.Witness;
import org.hilger.math.Truth;
import org.hilger.syntax.Node;
import org.hilger.timescale.Timeline;

/** Resolves the delta derivative and integral, the exponential, and the regressive group. */
final class CalculusCalls {
  static final List<String> NAMES =
      List.of("derivative", "integral", "exp_ts", "oplus", "ominus", "odot");

  /** Bounding an integral looks at each inner one several times. */
  private static final int MAX_NESTING = 6;

  private static final int REGIONS = 60;

  private final Resolver resolver;
  private final Scope scope;
  private final Clock clock;

  CalculusCalls(Resolver resolver, Clock clock) {
    this.resolver = resolver;
    this.clock = clock;
    scope = resolver.scope();
  }

  Expr resolve(String name, Node.Call call) {
    List<Node> nodes = call.arguments();
    String usage =
        switch (name) {
          case "derivative" -> nodes.size() == 2 ? "" : "derivative(f, x)";
          case "integral" -> nodes.size() == 3 ? "" : "integral(f, a, b)";
          case "exp_ts" -> nodes.size() == 3 ? "" : "exp_ts(p, x, s)";
          case "ominus" ->
              nodes.size() == 1 || nodes.size() == 2 ? "" : "ominus(p, q) or ominus(p)";
          default -> nodes.size() == 2 ? "" : name + (name.equals("odot") ? "(α, p)" : "(p, q)");
        };
    List<Expr> arguments = nodes.stream().map(resolver::value).toList();
    if (!usage.isEmpty()) {
      return scope.error(Code.SYNTAX, call.span(), "this is written " + usage);
    }
    if (Traits.of(new Expr.Sum(arguments)).has(Trait.BROKEN)) {
      return Leaf.BROKEN;
    }
    return switch (name) {
      case "oplus" -> group("⊕", arguments, call.span());
      case "ominus" -> group("⊖", arguments, call.span());
      case "odot" -> group("⊙", arguments, call.span());
      default -> overTime(name, arguments, call);
    };
  }

  /** p ⊕ q, p ⊖ q, ⊖p or α ⊙ p. */
  Expr group(String sign, List<Expr> arguments, Span span) {
    Expr mu = graininess();
    Expr p = arguments.size() == 1 ? Leaf.ZERO : Definition.shared(arguments.get(0));
    Expr q = Definition.shared(arguments.get(arguments.size() - 1));
    Expr factor = Leaf.ONE.plus(mu.times(q));
    Expr result =
        switch (sign) {
          case "⊕" -> Expr.sum(List.of(p, q, Expr.product(List.of(mu, p, q))));
          case "⊖" -> new Expr.Product(List.of(p.minus(q), Builtin.RECIPROCAL.of(factor)));
          default -> scaled(p, q, mu, factor);
        };
    if (sign.equals("⊖") && Traits.of(factor).isFixed() && Evaluator.stated(factor).isZero()) {
      return scope.error(
          Code.REGRESSIVITY,
          span,
          "⊖ needs a regressive function, but 1 + μp = 0 for p = " + Printer.print(q));
    }
    String text = span.excerpt();
    return new Definition(text.contains(sign) ? "(" + text + ")" : text, result).ref();
  }

  /** α ⊙ p = ((1 + μp)^α − 1)/μ, or αp where μ = 0. */
  private static Expr scaled(Expr alpha, Expr p, Expr mu, Expr factor) {
    Expr acrossGap = Builtin.POWER.of(factor, alpha).minus(Leaf.ONE).over(mu);
    Expr dense = new Expr.Product(List.of(alpha, p));
    if (mu instanceof Expr.Num) {
      return Expr.isZero(mu) ? dense : acrossGap;
    }
    return new Expr.If(Relation.GREATER.of(mu, Leaf.ZERO), acrossGap, dense);
  }

  /** A number on R and hZ, so that 0.5 ⊕ 0.2 is a constant there. */
  private Expr graininess() {
    Timeline timeline = clock.timeline();
    if (clock.isRanged() || timeline.scale().last().isPresent()) {
      return Leaf.GRAININESS;
    }
    return timeline
        .constantStep()
        .map(h -> Expr.number(h.enclosure()))
        .orElse(timeline.isLine() ? Leaf.ZERO : Leaf.GRAININESS);
  }

  private Expr overTime(String name, List<Expr> arguments, Node.Call call) {
    for (int i = 0; i < arguments.size(); i++) {
      Traits traits = Traits.of(arguments.get(i));
      Span span = call.arguments().get(i).span();
      if (traits.needsRun() || traits.has(Trait.DERIVED)) {
        return scope.report(
            Diagnostic.error(
                    Code.UNSUPPORTED,
                    span,
                    name + " takes expressions in t, which cannot depend on a state")
                .withHelp(
                    name.equals("derivative")
                        ? "name the right-hand side of the state's equation with a let"
                        : "add a state that has this as its equation"));
      }
      if (i > 0
          && traits.isConstant()
          && !scope.shifts().isInScale(arguments.get(i), span, clock)) {
        return Leaf.BROKEN;
      }
    }
    Expr result =
        name.equals("derivative")
            ? derivative(arguments.get(0), arguments.get(1), call)
            : integral(name.equals("exp_ts"), arguments, call.span());
    if (!Traits.of(result).isConstant() || Traits.of(result).has(Trait.BROKEN)) {
      return result;
    }
    return Faults.of(result)
        .map(
            fault ->
                scope.error(
                    fault.code(),
                    call.span(),
                    call.span().excerpt() + " has no value: " + fault.reason()))
        .orElse(result);
  }

  private Expr derivative(Expr function, Expr point, Node.Call call) {
    Expr f = Definition.shared(function);
    Expr slope = DeltaDerivative.of(f, scope.shifts().atSigma(f, call.span()), graininess(), clock);
    Expr there = point.equals(Leaf.TIME) ? slope : scope.shifts().at(slope, point, call.span());
    return new Definition(call.span().excerpt(), there).ref();
  }

  private Expr integral(boolean exponential, List<Expr> arguments, Span span) {
    if (nesting(arguments.get(0)) >= MAX_NESTING) {
      return scope.error(
          Code.LIMIT_EXCEEDED,
          span,
          "integrals and exponentials may be nested " + MAX_NESTING + " deep");
    }
    warnOfTwoMeaningsOfTime(arguments.get(0), span);
    Integrand integrand = new Integrand(arguments.get(0), exponential, clock);
    Expr integral =
        new Expr.Integral(
            integrand, arguments.get(exponential ? 2 : 1), arguments.get(exponential ? 1 : 2));
    if (exponential && !Traits.of(integral).isConstant()) {
      warnUnlessRegressive(integrand, span);
    }
    return Definition.shared(integral);
  }

  /** The e_p(t, σ(s)) of a book cannot be written with one letter for both times. */
  private void warnOfTwoMeaningsOfTime(Expr body, Span span) {
    Set<Expr> times = Set.of(Leaf.TIME, new Expr.Jump(JumpKind.SIGMA, Leaf.TIME, clock));
    if (!Variables.matching(
            List.of(body),
            Trait.TIME,
            part ->
                part instanceof Expr.Integral inner
                    && inner.integrand().isExponential()
                    && times.containsAll(part.operands()))
        .isEmpty()) {
      scope.report(
          Diagnostic.warning(
                  Code.SYNTAX,
                  span,
                  "both limits of the inner exp_ts are the variable of integration")
              .withHelp(
                  "for e_p(t, σ(s)) write exp_ts(p, t, t0)*integral(exp_ts(p, t0, sigma(t))*f, t0, t)"));
    }
  }

  private static int nesting(Expr expr) {
    return Variables.matching(
            List.of(expr), traits -> !traits.isConstant(), Expr.Integral.class::isInstance)
        .stream()
        .mapToInt(inner -> 1 + nesting(((Expr.Integral) inner).integrand().body()))
        .max()
        .orElse(0);
  }

  private void warnUnlessRegressive(Integrand integrand, Span span) {
    Expr regressive = Relation.UNEQUAL.of(integrand.factor(), Leaf.ZERO);
    if (clock.timeline().gaps().isEmpty()) {
      return;
    }
    Decision decision = Prover.decide(regressive, Space.of(regressive, clock), REGIONS);
    if (decision.truth() == Truth.FALSE) {
      scope.report(
          Diagnostic.warning(
                  Code.REGRESSIVITY,
                  span,
                  Printer.print(integrand.body())
                      + " is not regressive: 1 + μp = 0"
                      + decision.witness().map(Witness::describe).orElse(""))
              .withNote("its exponential has no value across that point"));
    }
  }
}
