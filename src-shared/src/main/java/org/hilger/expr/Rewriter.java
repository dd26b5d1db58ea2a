package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Replaces leaves of expressions, copying each definition that holds one once. */
public final class Rewriter {
  private final Predicate<Traits> affects;
  private final UnaryOperator<Expr> leaves;
  private final UnaryOperator<String> names;
  private final Map<Definition, Expr> copies = new HashMap<>();
  private boolean dropsZeros;

  /**
   * Makes a rewriter.
   *
   * @param affects whether a definition with these traits can hold a leaf that is replaced
   * @param names the name of a named definition's copy
   */
  public Rewriter(
      Predicate<Traits> affects, UnaryOperator<Expr> leaves, UnaryOperator<String> names) {
    this.affects = affects;
    this.leaves = leaves;
    this.names = names;
  }

  /** Replaces each shifted state. */
  public static Rewriter ofShiftedStates(Function<Expr.State, Expr> states) {
    return new Rewriter(
        traits -> traits.has(Trait.SHIFTED),
        leaf -> leaf instanceof Expr.State state && state.shifted() ? states.apply(state) : leaf,
        name -> name);
  }

  /** Sets each shifted state to 0, and leaves out the terms that have it as a factor. */
  public static Rewriter withoutShiftedTerms() {
    Rewriter rewriter = ofShiftedStates(state -> Leaf.ZERO);
    rewriter.dropsZeros = true;
    return rewriter;
  }

  /** Moves an expression in t to another time. */
  static Rewriter ofTime(Expr time, Clock clock) {
    return new Rewriter(
        traits -> traits.has(Trait.TIME), leaf -> atTime(leaf, time, clock), name -> "");
  }

  /** t or μ(t) at another time. Any other leaf stays as it is. */
  public static Expr atTime(Expr leaf, Expr time, Clock clock) {
    if (leaf instanceof Expr.Graininess) {
      return new Expr.Jump(JumpKind.MU, time, clock);
    }
    return leaf instanceof Expr.Time ? time : leaf;
  }

  public Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      return affects.test(ref.definition().traits()) ? copy(ref.definition()) : ref;
    }
    List<Expr> operands = expr.operands();
    if (operands.isEmpty()) {
      return leaves.apply(expr);
    }
    List<Expr> rewritten = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      rewritten.add(rewrite(operand));
    }
    if (dropsZeros && Traits.of(expr).has(Trait.SHIFTED)) {
      if (expr instanceof Expr.Sum) {
        return Expr.sum(rewritten);
      }
      if (expr instanceof Expr.Product) {
        return Expr.product(rewritten);
      }
      if (expr.operandOf(Builtin.NEGATE).isPresent()) {
        return rewritten.get(0).negated();
      }
    }
    return expr.with(rewritten);
  }

  private Expr copy(Definition definition) {
    Expr copy = copies.get(definition);
    if (copy == null) {
      String name = definition.name().isEmpty() ? "" : names.apply(definition.name());
      copy = new Definition(name, rewrite(definition.body())).ref();
      copies.put(definition, copy);
    }
    return copy;
  }
}
