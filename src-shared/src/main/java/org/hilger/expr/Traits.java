package org.hilger.expr;

/** The set of an expression's traits. */
public record Traits(int bits) {
  private static final int VARYING =
      Trait.TIME.bit() | Trait.STATE.bit() | Trait.RUN.bit() | Trait.DERIVED.bit();

  public static Traits of(Expr expr) {
    return new Traits(bitsOf(expr));
  }

  public boolean has(Trait trait) {
    return (bits & trait.bit()) != 0;
  }

  /** Whether it is one number for each choice of the parameters. */
  public boolean isConstant() {
    return (bits & VARYING) == 0;
  }

  /** Whether it is one number, whatever the ranges are. */
  public boolean isFixed() {
    return isConstant() && !has(Trait.RANGED);
  }

  public boolean needsRun() {
    return has(Trait.STATE) || has(Trait.RUN);
  }

  private static int bitsOf(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      return ref.definition().traits().bits;
    }
    if (expr instanceof Expr.State state) {
      return Trait.STATE.bit() | (state.shifted() ? Trait.SHIFTED.bit() : 0);
    }
    if (expr instanceof Expr.Time || expr instanceof Expr.Graininess) {
      return Trait.TIME.bit();
    }
    if (expr instanceof Expr.Derived) {
      return Trait.DERIVED.bit();
    }
    if (expr instanceof Expr.Broken) {
      return Trait.BROKEN.bit();
    }
    int bits = Variables.clockOf(expr).filter(Clock::isRanged).isPresent() ? Trait.RANGED.bit() : 0;
    for (Expr operand : Variables.parts(expr)) {
      bits |= bitsOf(operand);
    }
    if (expr instanceof Expr.StateAt) {
      bits |= Trait.RUN.bit();
    } else if (expr instanceof Expr.Integral integral && !integral.integrand().ranged().isEmpty()) {
      bits |= Trait.RANGED.bit();
    } else if (expr instanceof Expr.Extremum || expr instanceof Expr.Always) {
      bits &= ~(Trait.TIME.bit() | Trait.JUMPS.bit());
    }
    boolean steps =
        expr instanceof Expr.Compare
            || (expr instanceof Expr.Lookup lookup && lookup.jumps())
            || expr instanceof Expr.StateAt
            || expr instanceof Expr.Computed
            || Variables.clockOf(expr).isPresent()
            || (expr instanceof Expr.Call call && call.function().jumps());
    return steps && !new Traits(bits).isFixed() ? bits | Trait.JUMPS.bit() : bits;
  }
}
