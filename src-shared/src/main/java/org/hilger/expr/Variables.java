package org.hilger.expr;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds what an expression is made of, looking into each definition once. */
public final class Variables {
  private static final int COST_OF_AN_INTEGRAL = 100;

  private final Set<Expr> leaves = new LinkedHashSet<>();
  private final Set<Definition> seen = new HashSet<>();
  private int size;
  private boolean innerSearch;

  private Variables() {}

  public static Variables of(Expr expr) {
    Variables variables = new Variables();
    variables.visit(expr);
    return variables;
  }

  /** The parts that pass a test. Only definitions with the given trait are looked into. */
  public static Set<Expr> matching(List<Expr> roots, Trait trait, Predicate<Expr> test) {
    return matching(roots, traits -> traits.has(trait), test);
  }

  public static Set<Expr> matching(
      List<Expr> roots, Predicate<Traits> opens, Predicate<Expr> test) {
    Set<Expr> found = new LinkedHashSet<>();
    Set<Definition> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Expr expr = open.removeFirst();
      if (test.test(expr)) {
        found.add(expr);
      }
      if (expr instanceof Expr.Ref ref
          && opens.test(ref.definition().traits())
          && seen.add(ref.definition())) {
        open.add(ref.definition().body());
      }
      open.addAll(expr.operands());
    }
    return found;
  }

  /** The parameters with a range, the states, t and μ(t), in the order of their first use. */
  public Set<Expr> all() {
    return leaves;
  }

  public List<Definition> ranged() {
    return select(Expr.Ref.class).stream().map(Expr.Ref::definition).toList();
  }

  public List<Expr.State> states() {
    return select(Expr.State.class);
  }

  /** How many operations one evaluation takes. */
  public int size() {
    return size;
  }

  /** Whether it holds an inf, a sup or another analysis that changes with a parameter's range. */
  boolean hasInnerSearch() {
    return innerSearch;
  }

  private <T> List<T> select(Class<T> kind) {
    return leaves.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private void visit(Expr expr) {
    size++;
    if (expr instanceof Expr.Ref ref) {
      Definition definition = ref.definition();
      if (definition.range().isPresent()) {
        leaves.add(ref);
      } else if (!definition.traits().isFixed() && seen.add(definition)) {
        visit(definition.body());
      }
    } else if (expr instanceof Expr.State
        || expr instanceof Expr.Time
        || expr instanceof Expr.Graininess) {
      leaves.add(expr);
    } else {
      clockOf(expr).ifPresent(clock -> clock.parameters().forEach(p -> leaves.add(p.ref())));
      if (expr instanceof Expr.Integral integral) {
        visitIntegrand(integral.integrand());
      }
      innerSearch |=
          expr instanceof Expr.Computed
              || expr instanceof Expr.Extremum
              || expr instanceof Expr.Always;
      parts(expr).forEach(this::visit);
    }
  }

  /** Its t is bound, so only its parameters count. Each choice of them needs its own quadrature. */
  private void visitIntegrand(Integrand integrand) {
    integrand.ranged().forEach(parameter -> leaves.add(parameter.ref()));
    innerSearch |= !integrand.ranged().isEmpty();
    size += COST_OF_AN_INTEGRAL;
  }

  /** The operands, or the body in which t is bound. */
  static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Extremum extremum) {
      return List.of(extremum.body());
    }
    return expr instanceof Expr.Always always ? List.of(always.condition()) : expr.operands();
  }

  static Optional<Clock> clockOf(Expr expr) {
    if (expr instanceof Expr.Jump jump) {
      return Optional.of(jump.clock());
    }
    if (expr instanceof Expr.Integral integral) {
      return Optional.of(integral.integrand().clock());
    }
    if (expr instanceof Expr.Start start) {
      return Optional.of(start.clock());
    }
    if (expr instanceof Expr.Extremum extremum) {
      return Optional.of(extremum.clock());
    }
    return expr instanceof Expr.Always always ? Optional.of(always.clock()) : Optional.empty();
  }
}
