package org.hilger.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Statement.Role;

/** Puts a model together from its resolved statements, and reports what is missing or unused. */
final class ModelBuilder {
  private final Lineage lineage;
  private final List<Diagnostic> diagnostics;
  private final Scope scope;

  ModelBuilder(Lineage lineage, Overrides overrides) {
    this.lineage = lineage;
    diagnostics = new ArrayList<>(lineage.errors());
    scope = new Scope(lineage, overrides, diagnostics);
  }

  Model build() {
    Optional<Clock> clock = scope.clock();
    Collection<Entry> entries = scope.declarations().all();
    List<Symbol> symbols = entries.stream().map(this::symbol).toList();
    Equations equations = new Equations(lineage, scope);
    List<Entry> stateEntries =
        entries.stream().filter(entry -> entry.role() == Role.STATE).toList();
    List<Compartment> states = stateEntries.stream().map(equations::compartment).toList();
    List<Span> lost = new ArrayList<>(lineage.lost());
    lost.addAll(equations.strays());
    lineage.inheritedFirst().stream()
        .filter(line -> line instanceof Statement.Declaration d && d.name().key().equals("t"))
        .forEach(line -> lost.add(line.span()));
    List<Compartment> infected = infected(states, lost);
    Assertions resolver = new Assertions(scope);
    List<Assertion> assertions =
        lineage.inheritedFirst().stream()
            .flatMap(statement -> resolver.resolve(statement).stream())
            .toList();
    List<Run> runs = new Runs(scope).resolve(lineage);
    if (!lineage.own().isTemplate() && lineage.isWhole()) {
      stateEntries.stream()
          .filter(state -> !equations.has(state))
          .forEach(this::reportMissingEquation);
      reportMissingValues(entries);
      entries.forEach(this::reportIfUnused);
    }
    return new Model(
        lineage,
        title(),
        clock,
        symbols,
        states,
        infected,
        assertions,
        runs,
        List.copyOf(diagnostics),
        scope,
        flaw(lost, clock.isPresent() && states.stream().noneMatch(ModelBuilder::isBroken)));
  }

  private List<Compartment> infected(List<Compartment> states, List<Span> lost) {
    List<Compartment> infected = new ArrayList<>();
    for (Statement.Infected line : lineage.nearest(Statement.Infected.class)) {
      for (Node.Name name : line.states()) {
        scope
            .findState(name)
            .ifPresentOrElse(
                entry -> infected.add(states.get(scope.declarations().state(entry).index())),
                () -> lost.add(line.span()));
      }
    }
    return infected.stream().distinct().toList();
  }

  private Optional<String> flaw(List<Span> lost, boolean allThere) {
    if (!allThere || !lineage.isWhole()) {
      return Optional.of("the model has an error");
    }
    return lost.stream()
        .findFirst()
        .map(
            line ->
                "line "
                    + line.line()
                    + (lineage.depthOf(line.source()) > 0 ? " of " + line.source().shortName() : "")
                    + " has an error, and may be part of the system");
  }

  private static boolean isBroken(Compartment state) {
    return Traits.of(state.initial()).has(Trait.BROKEN)
        || Traits.of(state.rate()).has(Trait.BROKEN);
  }

  private Symbol symbol(Entry entry) {
    scope.find(entry.name());
    Expr value =
        scope.definition(entry) instanceof Expr.Ref ref ? ref.definition().body() : Leaf.BROKEN;
    return new Symbol(
        entry.role(),
        entry.name().spelling(),
        entry.description(),
        entry.name().span(),
        scope.meaning(entry),
        value,
        entry.replaced());
  }

  private String title() {
    return lineage.own().all(Statement.Header.class).stream()
        .findFirst()
        .map(header -> header.title().isEmpty() ? header.name().spelling() : header.title())
        .orElse(lineage.own().source().shortName());
  }

  private void reportMissingEquation(Entry state) {
    String name = state.name().spelling();
    diagnostics.add(
        Diagnostic.error(
                Code.MISSING_EQUATION,
                state.name().span(),
                "the state " + name + " has no equation")
            .withHelp("add a line " + name + "^Δ = …"));
  }

  private void reportMissingValues(Collection<Entry> entries) {
    List<Entry> inherited = new ArrayList<>();
    for (Entry entry : entries) {
      Span span = entry.name().span();
      if (entry.declaration().value() != null
          || scope.overrides().settingOf(entry.name().key()).isPresent()) {
        continue;
      }
      if (lineage.depthOf(span.source()) > 0) {
        inherited.add(entry);
      } else {
        diagnostics.add(
            Diagnostic.error(
                Code.MISSING_VALUE,
                span,
                entry.name().spelling() + " has no value; only a template may leave one out"));
      }
    }
    if (!inherited.isEmpty()) {
      Entry first = inherited.get(0);
      String names =
          inherited.stream()
              .map(entry -> entry.name().spelling())
              .collect(Collectors.joining(", "));
      diagnostics.add(
          Diagnostic.error(
                  Code.MISSING_VALUE,
                  lineage.shown(first.name().span()),
                  "this model must give a value to " + names)
              .withHelp(
                  "add a line such as "
                      + first.role().keyword()
                      + " "
                      + first.name().spelling()
                      + " = …"));
    }
  }

  private void reportIfUnused(Entry entry) {
    Node.Name name = entry.name();
    if (entry.role() == Role.STATE || lineage.depthOf(name.span().source()) > 0) {
      return;
    }
    if (lineage.files().stream().mapToInt(file -> file.mentions().getOrDefault(name.key(), 0)).sum()
        == 1) {
      // A let is often there only to be read in a hover, but an idle parameter is a likely slip.
      Severity severity = entry.role() == Role.PARAM ? Severity.WARNING : Severity.INFORMATION;
      diagnostics.add(
          Diagnostic.of(
              severity, Code.UNUSED_NAME, name.span(), name.spelling() + " is never used"));
    }
  }
}
