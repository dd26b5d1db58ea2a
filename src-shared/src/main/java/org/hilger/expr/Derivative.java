package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Differentiates with respect to one leaf, holding all others fixed. The result bounds differences
 * only of an expression that has no {@link Trait#JUMPS}.
 */
public final class Derivative {
  /** A longer product is halved, so that its derivative stays small. */
  private static final int LONG_PRODUCT = 8;

  private final Expr variable;
  private final Trait trait;
  private final Map<Definition, Expr> known = new HashMap<>();

  public Derivative(Expr variable) {
    this.variable = variable;
    if (variable instanceof Expr.State state) {
      trait = state.shifted() ? Trait.SHIFTED : Trait.STATE;
    } else {
      trait = variable instanceof Expr.Ref ? Trait.RANGED : Trait.TIME;
    }
  }

  public Expr of(Expr expr) {
    if (expr.equals(variable)) {
      return Leaf.ONE;
    }
    if (expr instanceof Expr.Ref ref) {
      return definition(ref.definition());
    }
    if (expr instanceof Expr.Sum) {
      return Expr.sum(expr.operands().stream().map(this::of).toList());
    }
    if (expr instanceof Expr.Product) {
      return product(expr.operands());
    }
    if (expr instanceof Expr.Call call) {
      return call(call.function(), call.operands());
    }
    if (expr instanceof Expr.If choice) {
      Expr then = of(choice.then());
      Expr otherwise = of(choice.otherwise());
      return Expr.isZero(then) && Expr.isZero(otherwise)
          ? Leaf.ZERO
          : new Expr.If(choice.condition(), then, otherwise);
    }
    if (expr instanceof Expr.Lookup lookup) {
      return lookup.jumps()
          ? Leaf.ZERO
          : lookup.reading(Table.Part.SLOPE).times(of(lookup.point()));
    }
    if (expr instanceof Expr.Slope slope) {
      return new Expr.Slope(of(slope.value()), slope.exists());
    }
    return variable instanceof Expr.Time ? insideInterval(expr) : Leaf.ZERO;
  }

  /** Where σ(t) = t. */
  private Expr insideInterval(Expr expr) {
    if (expr instanceof Expr.Integral integral) {
      Expr rate = atLimit(integral, integral.to()).minus(atLimit(integral, integral.from()));
      return integral.integrand().isExponential() ? rate.times(integral) : rate;
    }
    return expr instanceof Expr.Jump jump && jump.kind() != JumpKind.MU
        ? of(jump.point())
        : Leaf.ZERO;
  }

  private Expr atLimit(Expr.Integral integral, Expr limit) {
    Expr speed = of(limit);
    return Expr.isZero(speed) ? speed : integral.bodyAt(limit).times(speed);
  }

  private Expr definition(Definition definition) {
    if (!definition.traits().has(trait) || definition.range().isPresent()) {
      return Leaf.ZERO;
    }
    Expr derivative = known.get(definition);
    if (derivative == null) {
      derivative = Definition.shared(of(definition.body()));
      known.put(definition, derivative);
    }
    return derivative;
  }

  private Expr product(List<Expr> factors) {
    if (factors.size() > LONG_PRODUCT) {
      return product(halves(factors, Expr.Product::new));
    }
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      List<Expr> term = new ArrayList<>(factors);
      term.set(i, of(factors.get(i)));
      terms.add(Expr.product(term));
    }
    return Expr.sum(terms);
  }

  private Expr call(Builtin function, List<Expr> arguments) {
    if (arguments.size() > 2) {
      return call(function, halves(arguments, half -> new Expr.Call(function, half)));
    }
    Expr x = arguments.get(0);
    Expr y = arguments.get(arguments.size() - 1);
    Expr dx = of(x);
    Expr dy = arguments.size() > 1 ? of(y) : Leaf.ZERO;
    return Expr.isZero(dx) && Expr.isZero(dy)
        ? Leaf.ZERO
        : function.derivative(x, y, Definition.shared(dx), dy);
  }

  private static List<Expr> halves(List<Expr> operands, Function<List<Expr>, Expr> join) {
    int middle = operands.size() / 2;
    return Stream.of(operands.subList(0, middle), operands.subList(middle, operands.size()))
        .map(half -> Definition.shared(half.size() == 1 ? half.get(0) : join.apply(half)))
        .toList();
  }
}
