package org.hilger.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hilger.expr.Builtin;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;

/** Compiles a whole step across a gap, x^σ = (x + μc)/(1 − μA), for a diagonal A. */
final class DiagonalStepCompiler {
  private final Compiler compiler;
  private final Assembler code;

  DiagonalStepCompiler(Compiler compiler) {
    this.compiler = compiler;
    code = compiler.code();
  }

  /** The program's outputs are not finite where the step has no solution. */
  Program compile(AffineForm form) {
    int[] next = new int[form.constants().size()];
    Arrays.setAll(next, i -> explicitPart(i, form.constants().get(i)));

    for (AffineForm.Entry entry : form.entries()) {
      Optional<Expr> loss = entry.value().operandOf(Builtin.NEGATE);
      int sum =
          code.emit(
              loss.isPresent() ? Program.ADD : Program.SUBTRACT,
              code.constant(1),
              timesMu(loss.orElse(entry.value())),
              0);
      int divisor = code.call(sum, sum, "divisor", (a, unused) -> LinearStep.usable(a));
      next[entry.row()] = code.emit(Program.DIVIDE, next[entry.row()], divisor, 0);
    }
    return code.assemble(next);
  }

  /** x + μc. A map is written c = f − x, and x + (f − x) would lose an f that is far below x. */
  private int explicitPart(int state, Expr rate) {
    int x = Program.FIRST_STATE + state;
    List<Expr> terms = new ArrayList<>(rate instanceof Expr.Sum ? rate.operands() : List.of());
    Optional<Expr> own =
        terms.stream()
            .filter(
                term ->
                    term.operandOf(Builtin.NEGATE).orElse(Leaf.ONE) instanceof Expr.State lost
                        && lost.index() == state)
            .reduce((first, last) -> last);
    if (own.isEmpty()) {
      return code.emit(Program.ADD, x, timesMu(rate), 0);
    }
    terms.remove(terms.lastIndexOf(own.get()));
    return code.emit(
        Program.ADD, code.emit(Program.ADD, x, timesMu(own.get()), 0), timesMu(Expr.sum(terms)), 0);
  }

  private int timesMu(Expr expr) {
    return code.emit(Program.MULTIPLY, Program.GRAININESS, compiler.register(expr), 0);
  }
}
