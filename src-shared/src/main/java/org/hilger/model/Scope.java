package org.hilger.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Table;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Names;
import org.hilger.syntax.Node;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SetNode;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Statement.Role;

/** What a model's names stand for. Each is resolved when first used, so order does not matter. */
public final class Scope {
  private static final String TIME_SCALE = "the time scale";
  private static final int MAX_SUGGESTIONS = 50;

  private final Lineage lineage;
  private final Overrides overrides;
  private final Declarations declarations;
  private final List<Diagnostic> diagnostics;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, Span> inProgress = new LinkedHashMap<>();
  private final Map<Span, String> uses = new HashMap<>();
  private final TimeShifts shifts = new TimeShifts(this);
  private Optional<Clock> clock = Optional.empty();
  private boolean clockResolved;
  private int suggestions;

  Scope(Lineage lineage, Overrides overrides, List<Diagnostic> diagnostics) {
    this.lineage = lineage;
    this.overrides = overrides;
    this.diagnostics = diagnostics;
    declarations = new Declarations(lineage, diagnostics);
  }

  /** Resolves an expression from outside the model's text, and adds its errors to the list. */
  public synchronized Expr resolve(Source text, List<Diagnostic> errors) {
    int before = diagnostics.size();
    Expr expr = new Resolver(this).value(Parser.expression(text, errors));
    List<Diagnostic> added = diagnostics.subList(before, diagnostics.size());
    errors.addAll(added);
    added.clear();
    return expr;
  }

  /** Each place that names a symbol, with the key of its name. */
  public synchronized Map<Span, String> uses() {
    return Map.copyOf(uses);
  }

  Expr lookup(Node.Data data) {
    return lineage
        .table(data)
        .filter(table -> isInsideTimeScale() || clock().isPresent())
        .<Expr>map(
            table -> new Expr.Lookup(data.name().spelling(), table, Table.Part.VALUE, Leaf.TIME))
        .orElse(Leaf.BROKEN);
  }

  Overrides overrides() {
    return overrides;
  }

  Declarations declarations() {
    return declarations;
  }

  TimeShifts shifts() {
    return shifts;
  }

  Expr report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
    return Leaf.BROKEN;
  }

  Expr error(Code code, Span span, String message) {
    return report(Diagnostic.error(code, span, message));
  }

  /** A name hides a built-in one in its own file and in those that extend it, but not in a base. */
  Optional<Entry> find(Node.Name name) {
    Optional<Entry> entry =
        declarations
            .find(name.key())
            .filter(
                e ->
                    !Calls.isBuiltIn(name.key())
                        || e.depth() >= lineage.depthOf(name.span().source()));
    entry.ifPresent(found -> uses.put(name.span(), name.key()));
    return entry;
  }

  Expr unknown(Node.Name name, String what, List<String> builtIn) {
    if (!lineage.isWhole()) {
      return Leaf.BROKEN;
    }
    Optional<String> closest = Optional.empty();
    if (suggestions++ < MAX_SUGGESTIONS) {
      Stream<String> declared = declarations.all().stream().map(entry -> entry.name().spelling());
      closest = Names.closest(name.spelling(), Stream.concat(declared, builtIn.stream()).toList());
    }
    Diagnostic finding =
        Diagnostic.error(
            Code.UNKNOWN_NAME,
            name.span(),
            "there is no "
                + what
                + " "
                + name.span().excerpt()
                + closest.map(other -> "; did you mean " + other + "?").orElse(""));
    Optional<String> product = asProduct(name.key());
    for (String text : Stream.concat(product.stream(), closest.stream()).toList()) {
      finding = finding.withFix(Fix.of("Write " + text, new Edit(name.span(), text)));
    }
    return report(
        finding.withHelp(
            product.map(text -> "for a product write " + text).orElse(helpFor(name.key()))));
  }

  private Optional<String> asProduct(String key) {
    for (int cut = 1; cut < Math.min(key.length(), 20); cut++) {
      Optional<Entry> left = declarations.find(key.substring(0, cut));
      Optional<Entry> right = declarations.find(key.substring(cut));
      if (left.isPresent() && right.isPresent()) {
        return Optional.of(left.get().name().spelling() + "*" + right.get().name().spelling());
      }
    }
    return Optional.empty();
  }

  private static String helpFor(String key) {
    if (Calls.isBuiltIn(key)) {
      return "a function needs its argument in brackets right after it, as in sin(t)^2";
    }
    return key.equals("e") ? "for e^x write exp(x)" : "";
  }

  /** The state that a name stands for, or nothing after an error. */
  Optional<Entry> findState(Node.Name name) {
    Optional<Entry> entry = find(name);
    if (entry.isEmpty()) {
      unknown(name, "state", List.of());
    } else if (entry.get().role() != Role.STATE
        && !(entry.get().declaration().value() instanceof Node.Broken)) {
      error(
          Code.UNKNOWN_NAME,
          name.span(),
          name.spelling() + " is a " + entry.get().role().keyword() + ", not a state");
    }
    return entry.filter(found -> found.role() == Role.STATE);
  }

  Expr meaning(Entry entry) {
    return entry.role() == Role.STATE ? declarations.state(entry) : definition(entry);
  }

  Expr initialValue(Expr.State state) {
    return definition(declarations.find(Names.key(state.name())).orElseThrow());
  }

  /** A parameter, a let, or a state's initial value. */
  Expr definition(Entry entry) {
    String key = entry.name().key();
    Definition definition = definitions.get(key);
    if (definition == null) {
      if (!enter(entry.name().spelling(), entry.name().span())) {
        return Leaf.BROKEN;
      }
      Cancellation.check();
      definition = DefinitionResolver.resolve(entry, this);
      inProgress.remove(entry.name().spelling());
      definitions.put(key, definition);
    }
    return definition.ref();
  }

  List<Statement.Scale> writtenScales() {
    return overrides.timescale().map(List::of).orElse(lineage.nearest(Statement.Scale.class));
  }

  /** Nothing if the time scale is broken. */
  Optional<Clock> clock() {
    if (!clockResolved) {
      List<Statement.Scale> written = writtenScales();
      Source source = lineage.own().source();
      Span nowhere = new Span(source, 0, 0);
      Statement.Scale scale =
          written.isEmpty()
              ? new Statement.Scale(new SetNode.Segment(null, null, nowhere), null, nowhere)
              : written.get(0);
      if (!enter(TIME_SCALE, scale.span())) {
        return Optional.empty();
      }
      boolean known = written.size() == 1 || (written.isEmpty() && lineage.isWhole());
      clock = ScaleResolver.resolve(scale, this).filter(resolved -> known);
      inProgress.remove(TIME_SCALE);
      clockResolved = true;
    }
    return clock;
  }

  /** Whether the time scale is being resolved, so that t has no meaning yet. */
  boolean isInsideTimeScale() {
    return inProgress.containsKey(TIME_SCALE);
  }

  private boolean enter(String name, Span span) {
    if (inProgress.putIfAbsent(name, span) == null) {
      return true;
    }
    if (diagnostics.stream()
        .noneMatch(d -> d.code() == Code.CYCLIC_DEFINITION && d.span().equals(span))) {
      List<String> cycle =
          inProgress.keySet().stream().dropWhile(other -> !other.equals(name)).limit(9).toList();
      String path =
          String.join(" → ", cycle.subList(0, Math.min(8, cycle.size())))
              + (cycle.size() > 8 ? " → …" : "");
      error(Code.CYCLIC_DEFINITION, span, name + " depends on itself: " + path + " → " + name);
    }
    return false;
  }
}
