package org.hilger.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Traits;
import org.hilger.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Takes the terms that cancel out of each sum, since −decay − make + make would round a small decay
 * away. What does not cancel stays as it is written.
 */
final class EqualTerms {
  /** A let of more parts is one factor, so that lets built on lets cannot blow up. */
  private static final int MAX_PARTS_OPENED = 200;

  /** A number times factors in any order, each with how often it occurs. */
  private static final class Term {
    private final Expr written;
    private final Map<Factor, Integer> factors = new HashMap<>();
    private Rational number;
    private boolean cancels;

    Term(Expr written, Rational sign) {
      this.written = written;
      number = sign;
    }
  }

  private record Factor(Expr base, boolean divides) {}

  private final Map<Definition, Expr> netted = new HashMap<>();
  private final Map<Definition, Integer> sizes = new HashMap<>();

  private EqualTerms() {}

  static List<Expr> cancelled(List<Expr> rates) {
    return rates.stream().map(new EqualTerms()::net).toList();
  }

  @SuppressWarnings("ReferenceEquality") // It tells that nothing has changed, at no cost.
  private Expr net(Expr expr) {
    if (expr instanceof Expr.Ref ref && !ref.definition().traits().isConstant()) {
      Definition definition = ref.definition();
      Expr known = netted.get(definition);
      if (known == null) {
        Expr body = net(definition.body());
        known = body == definition.body() ? ref : new Definition(definition.name(), body).ref();
        netted.put(definition, known);
      }
      return known.equals(ref) ? ref : known;
    }
    List<Expr> operands = new ArrayList<>();
    boolean changed = false;
    for (Expr operand : expr.operands()) {
      Expr part = net(operand);
      changed |= part != operand;
      operands.add(part);
    }
    Expr result = changed ? expr.with(operands) : expr;
    return result instanceof Expr.Sum ? withoutEqualTerms(result) : result;
  }

  private Expr withoutEqualTerms(Expr sum) {
    List<Term> terms = new ArrayList<>();
    collect(sum, Rational.ONE, terms);
    terms.stream()
        .collect(Collectors.groupingBy(term -> term.factors))
        .values()
        .forEach(EqualTerms::markCancelling);
    if (terms.stream().noneMatch(term -> term.cancels) || Traits.of(sum).isConstant()) {
      return sum;
    }
    return without(sum, terms.iterator());
  }

  /**
   * Like terms are not merged otherwise: a map is written f − x, and 1e-20·x − x must keep its f.
   */
  private static void markCancelling(List<Term> like) {
    if (like.size() < 2) {
      return;
    }
    boolean all =
        like.stream().map(term -> term.number).reduce(Rational.ZERO, Rational::add).sign() == 0;
    Map<Rational, Term> unmatched = new HashMap<>();
    for (Term term : like) {
      Term opposite = unmatched.remove(term.number.negate());
      term.cancels = all || opposite != null;
      if (opposite == null) {
        unmatched.put(term.number, term);
      } else {
        opposite.cancels = true;
      }
    }
  }

  private void collect(Expr expr, Rational sign, List<Term> terms) {
    if (isSum(expr)) {
      Expr open = opened(expr);
      Rational inner = open instanceof Expr.Sum ? sign : sign.negate();
      open.operands().forEach(operand -> collect(operand, inner, terms));
    } else {
      Term term = new Term(expr, sign);
      multiply(term, expr, false);
      terms.add(term);
    }
  }

  /** Walks as {@link #collect} does, and so meets the terms in their order. */
  @SuppressWarnings("ReferenceEquality")
  private Expr without(Expr expr, Iterator<Term> terms) {
    if (!isSum(expr)) {
      Term term = terms.next();
      return term.cancels ? remainderOf(term) : expr;
    }
    Expr open = opened(expr);
    List<Expr> kept = new ArrayList<>();
    boolean changed = false;
    for (Expr operand : open.operands()) {
      Expr rest = without(operand, terms);
      changed |= rest != operand;
      kept.add(rest);
    }
    return !changed ? expr : open instanceof Expr.Sum ? Expr.sum(kept) : kept.get(0).negated();
  }

  /** A term that may have no value stays as 0 times itself, so that the run still ends there. */
  private static Expr remainderOf(Term term) {
    boolean alwaysDefined =
        term.factors.keySet().stream()
            .allMatch(
                factor ->
                    !factor.divides
                        && (factor.base instanceof Expr.State
                            || Traits.of(factor.base).isConstant()));
    return alwaysDefined ? Leaf.ZERO : new Expr.Product(List.of(Leaf.ZERO, term.written));
  }

  /** Whether it is a sum, or the negative of one. */
  private boolean isSum(Expr expr) {
    Expr open = opened(expr);
    return open instanceof Expr.Sum
        || open.operandOf(Builtin.NEGATE).filter(this::isSum).isPresent();
  }

  private void multiply(Term term, Expr expr, boolean divides) {
    Expr open = opened(expr);
    Rational number = literal(open);
    if (number != null) {
      term.number = divides ? term.number.divide(number) : term.number.multiply(number);
    } else if (open instanceof Expr.Product) {
      open.operands().forEach(factor -> multiply(term, factor, divides));
    } else if (open.operandOf(Builtin.NEGATE).isPresent()) {
      term.number = term.number.negate();
      multiply(term, open.operands().get(0), divides);
    } else if (!divides && open.operandOf(Builtin.RECIPROCAL).isPresent()) {
      multiply(term, open.operands().get(0), true);
    } else {
      term.factors.merge(new Factor(open, divides), 1, Integer::sum);
    }
  }

  private static @Nullable Rational literal(Expr expr) {
    return expr instanceof Expr.Num num
        ? num.value().exact().filter(value -> value.sign() != 0).orElse(null)
        : null;
  }

  /** The formula of a small let, and anything else as it is. */
  private Expr opened(Expr expr) {
    return expr instanceof Expr.Ref ref
            && !ref.definition().traits().isConstant()
            && size(expr) <= MAX_PARTS_OPENED
        ? opened(ref.definition().body())
        : expr;
  }

  private int size(Expr expr) {
    if (!(expr instanceof Expr.Ref ref) || ref.definition().traits().isConstant()) {
      return Math.min(
          MAX_PARTS_OPENED + 1, 1 + expr.operands().stream().mapToInt(this::size).sum());
    }
    Definition definition = ref.definition();
    if (!sizes.containsKey(definition)) {
      sizes.put(definition, 1 + size(definition.body()));
    }
    return Objects.requireNonNull(sizes.get(definition));
  }
}
