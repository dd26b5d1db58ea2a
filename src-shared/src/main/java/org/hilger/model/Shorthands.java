package org.hilger.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Relation;

/** Functions that are written out in others, so that no pass needs to know them. */
final class Shorthands {
  private static final Map<String, Function<List<Expr>, Expr>> ALL =
      Map.of(
          "ceil", x -> Builtin.FLOOR.of(x.get(0).negated()).negated(),
          "log10", x -> Builtin.LOG.of(x.get(0)).over(Builtin.LOG.of(Expr.number(10))),
          "sign", x -> sign(Definition.shared(x.get(0))),
          "atan2", x -> angle(Definition.shared(x.get(0)), Definition.shared(x.get(1))));

  static final List<String> NAMES = ALL.keySet().stream().sorted().toList();

  private Shorthands() {}

  static Expr of(String name, List<Expr> arguments) {
    return Objects.requireNonNull(ALL.get(name)).apply(arguments);
  }

  private static Expr sign(Expr x) {
    return new Expr.If(
        Relation.GREATER.of(x, Leaf.ZERO),
        Leaf.ONE,
        new Expr.If(Relation.LESS.of(x, Leaf.ZERO), Leaf.ONE.negated(), Leaf.ZERO));
  }

  /** The angle of the point (x, y), in (−π, π], and 0 at the origin. */
  private static Expr angle(Expr y, Expr x) {
    Expr flat = Definition.shared(Builtin.ATAN.of(y.over(x)));
    Expr behind =
        flat.plus(new Expr.If(Relation.AT_LEAST.of(y, Leaf.ZERO), Leaf.PI, Leaf.PI.negated()));
    return new Expr.If(
        Relation.GREATER.of(x, Leaf.ZERO),
        flat,
        new Expr.If(
            Relation.LESS.of(x, Leaf.ZERO), behind, sign(y).times(Leaf.PI).over(Expr.number(2))));
  }
}
