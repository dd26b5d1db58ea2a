package org.hilger.editing;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Span;
import org.hilger.math.Interval;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Node;
import org.hilger.syntax.SetNode;
import org.hilger.syntax.Statement;
import org.hilger.theory.Theory;

/** Takes a loss at σ(t), or shortens the step. */
final class RegressivityFixes {
  private static final int STEPS_TRIED = 12;

  private RegressivityFixes() {}

  static List<Fix> of(Draft draft, Diagnostic finding) {
    return draft.statementAt(Statement.Equation.class, finding.origin()).stream()
        .flatMap(
            equation ->
                Stream.concat(
                    shiftedLoss(draft, equation, finding.origin()).stream(),
                    shorterStep(draft).stream()))
        .toList();
  }

  private static Optional<Fix> shiftedLoss(Draft draft, Statement.Equation equation, Span loss) {
    Node.Name state = equation.state();
    List<Edit> shifts =
        factorsIn(equation.rate(), state.key())
            .filter(factor -> loss.touches(factor.start()))
            .map(factor -> Edit.insert(factor.source(), factor.end(), "^σ"))
            .toList();
    if (shifts.isEmpty()) {
      return Optional.empty();
    }
    List<Edit> edits = draft.change(equation, shifts);
    return draft
        .after(edits)
        .filter(
            changed ->
                changed.model().clock().isPresent() && isImplicit(changed.model(), state.key()))
        .map(changed -> new Fix("Take this loss at " + state.spelling() + "^σ", edits));
  }

  private static boolean isImplicit(Model model, String state) {
    return new Theory(model)
        .form().balances().stream()
            .anyMatch(
                balance ->
                    Names.key(balance.state().name()).equals(state)
                        && balance.obstacle().isEmpty()
                        && !balance.implicitLoss().isZero());
  }

  /** In each term, the last factor that is the state itself. */
  private static Stream<Span> factorsIn(Node node, String state) {
    if (node instanceof Node.Sum sum) {
      return sum.terms().stream().flatMap(term -> factorsIn(term.operand(), state));
    }
    if (node instanceof Node.Product product) {
      List<Node> above =
          product.factors().stream()
              .filter(factor -> !factor.sign().equals("/"))
              .map(Node.Link::operand)
              .toList();
      Optional<Node> bare =
          above.stream().filter(factor -> isState(factor, state)).reduce((a, b) -> b);
      return bare.isPresent()
          ? Stream.of(bare.get().span())
          : above.stream().flatMap(factor -> factorsIn(factor, state));
    }
    if (node instanceof Node.Group group) {
      return factorsIn(group.inner(), state);
    }
    return node instanceof Node.Negation negation
        ? factorsIn(negation.operand(), state)
        : Stream.of(node).filter(leaf -> isState(leaf, state)).map(Node::span);
  }

  private static boolean isState(Node node, String state) {
    return (node instanceof Node.Call call ? call.callee() : node) instanceof Node.Name name
        && name.key().equals(state);
  }

  /** The longest of the steps 1, 2 and 5 times a power of ten that leaves no violation. */
  private static Optional<Fix> shorterStep(Draft draft) {
    Statement.Scale scale = draft.model().writtenScale().orElse(null);
    if (scale == null || draft.model().clock().isEmpty()) {
      return Optional.empty();
    }
    double now =
        draft.model().clock().get().timeline().gaps().stream()
            .mapToDouble(Interval::mid)
            .max()
            .orElse(0);
    int decade = (int) Math.floor(Math.log10(now));
    return IntStream.range(0, now > 0 && Double.isFinite(now) ? STEPS_TRIED + 3 : 0)
        .mapToObj(
            k -> BigDecimal.valueOf(List.of(5, 2, 1).get(k % 3)).scaleByPowerOfTen(decade - k / 3))
        .filter(step -> step.doubleValue() < now)
        .map(
            step ->
                new Fix(
                    "Take the step " + step.toPlainString() + ", which restores regressivity",
                    withStep(draft, scale, step.toPlainString())))
        .filter(fix -> !fix.edits().isEmpty())
        .filter(
            fix ->
                draft
                    .after(fix.edits())
                    .filter(
                        changed ->
                            changed.verify().diagnostics().stream()
                                .noneMatch(other -> other.code() == Code.REGRESSIVITY))
                    .isPresent())
        .findFirst();
  }

  private static List<Edit> withStep(Draft draft, Statement.Scale scale, String step) {
    Node written =
        scale.set() instanceof SetNode.Pulses pulses
            ? pulses.off()
            : scale.set() instanceof SetNode.Multiples multiples ? multiples.step() : null;
    if (written == null) {
      Span set = scale.set().span();
      return scale.set() instanceof SetNode.Multiples
          ? draft.change(scale, List.of(Edit.insert(set.source(), set.start(), step + "*")))
          : List.of();
    }
    Optional<Symbol> parameter =
        written instanceof Node.Name name ? draft.model().symbol(name.key()) : Optional.empty();
    return parameter
        .map(symbol -> draft.assign(symbol, step))
        .orElseGet(() -> draft.change(scale, List.of(new Edit(written.span(), step))));
  }
}
