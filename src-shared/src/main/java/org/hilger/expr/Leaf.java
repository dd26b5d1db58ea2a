package org.hilger.expr;

import org.hilger.math.Interval;

/** The expressions that are the same in every model. */
public final class Leaf {
  public static final Expr ZERO = Expr.number(Interval.ZERO);
  public static final Expr ONE = Expr.number(Interval.ONE);
  public static final Expr PI = new Expr.Num(Interval.PI, "π");
  public static final Expr TIME = new Expr.Time();
  public static final Expr GRAININESS = new Expr.Graininess();
  public static final Expr BROKEN = new Expr.Broken();

  private Leaf() {}
}
