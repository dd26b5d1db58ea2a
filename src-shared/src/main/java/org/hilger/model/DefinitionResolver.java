package org.hilger.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Statement.Role;

/** Resolves one declaration: its value, with any override, and its range. */
final class DefinitionResolver {
  private DefinitionResolver() {}

  static Definition resolve(Entry entry, Scope scope) {
    Statement.Declaration declaration = entry.declaration();
    String name = entry.name().spelling() + (entry.role() == Role.STATE ? "(t0)" : "");
    Resolver resolver = new Resolver(scope);
    Node written = declaration.value();
    if (entry.role() == Role.LET) {
      Expr body = resolver.value(Objects.requireNonNull(written));
      return new Definition(name, entry.ambiguous() ? Leaf.BROKEN : body);
    }
    String what = entry.role() == Role.STATE ? "an initial value" : "a parameter";
    String key = entry.name().key();
    Optional<Expr> override =
        scope
            .overrides()
            .settingOf(key)
            .map(node -> resolver.finite(node, what))
            .or(() -> Optional.ofNullable(scope.overrides().values().get(key)).map(Expr::number));
    if (override.isPresent()) {
      return new Definition(name, override.get());
    }
    Expr value = written == null ? Leaf.BROKEN : resolver.finite(written, what);
    Node.Range range = declaration.range();
    if (entry.ambiguous() || range == null) {
      return new Definition(name, entry.ambiguous() ? Leaf.BROKEN : value);
    }
    return range(range, value, name, scope)
        .map(ends -> new Definition(name, value, ends))
        .orElse(new Definition(name, Leaf.BROKEN));
  }

  private static Optional<Definition.Range> range(
      Node.Range range, Expr value, String name, Scope scope) {
    Resolver resolver = new Resolver(scope);
    Expr low = resolver.finite(range.low(), "the end of a range");
    Expr high = resolver.finite(range.high(), "the end of a range");
    Traits ends = Traits.of(new Expr.Sum(List.of(low, high)));
    if (ends.has(Trait.BROKEN) || Traits.of(value).has(Trait.BROKEN)) {
      return Optional.empty();
    }
    if (ends.has(Trait.RANGED)) {
      scope.error(
          Code.NOT_CONSTANT,
          range.span(),
          "a range cannot depend on a parameter that has a range itself");
      return Optional.empty();
    }
    Evaluator evaluator = new Evaluator(Valuation.STATED);
    Definition.Range result = new Definition.Range(evaluator.enclose(low), evaluator.enclose(high));
    Interval stated = evaluator.enclose(value);
    if (result.low().atMost(stated).and(stated.atMost(result.high())) == Truth.FALSE) {
      scope.error(
          Code.ASSUMPTION_VIOLATED,
          range.span(),
          name
              + " = "
              + Numbers.readable(stated, Numbers.FULL)
              + " lies outside its own range "
              + range.span().excerpt());
      return Optional.empty();
    }
    return Optional.of(result);
  }
}
