package org.hilger.interop;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.XmlText;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Printer;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Statement.Role;

/** Writes a model on R as SBML Level 3 Version 2: each state is an amount with a rate rule. */
public final class SbmlWriter {
  static final String OWN_NAMESPACE = "urn:hilger:run";

  private final Model model;
  private final Real start;
  private final Naming naming = new Naming(List.of());
  private final Map<Expr, String> ids = new HashMap<>();
  private final Set<Definition> written = new HashSet<>();
  private final Deque<Definition> needed = new ArrayDeque<>();
  private final MathMlWriter math;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Expr, Symbol> symbols = new HashMap<>();
  private final List<String> species = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private final List<String> assignments = new ArrayList<>();
  private final List<String> rules = new ArrayList<>();

  private SbmlWriter(Model model) {
    this.model = model;
    start = model.clock().orElseThrow().timeline().start();
    math =
        new MathMlWriter(
            this::use,
            start,
            frozen ->
                notes.add(
                    Printer.print(frozen)
                        + " is written as a number, which no longer follows its parameters."));
    for (Symbol symbol : model.symbols()) {
      symbols.put(symbol.expr(), symbol);
      ids.put(symbol.expr(), naming.near(latin(symbol.name())));
    }
  }

  /**
   * The model must be complete. Throws {@link DiagnosticException} if SBML cannot hold its
   * equations.
   */
  public static Converted convert(Model model) {
    if (!model.clock().orElseThrow().timeline().isLine()) {
      throw new DiagnosticException(
          Diagnostic.error(
                  Code.UNSUPPORTED,
                  model.writtenScale().orElseThrow().span(),
                  "SBML has only continuous time, and this time scale is not R")
              .withHelp("--timescale R exports the same equations on R"));
    }
    return new SbmlWriter(model).write();
  }

  private Converted write() {
    String compartment = naming.near("population");
    model.states().forEach(state -> state(state, compartment));
    model.symbols().stream().filter(symbol -> symbol.role() != Role.STATE).forEach(this::optional);
    if (!model.assertions().isEmpty()
        || model.runs().size() > 1
        || !model.runs().get(0).settings().isEmpty()
        || !model.infected().isEmpty()
        || written.stream().anyMatch(definition -> definition.range().isPresent())) {
      notes.add(
          "SBML has no place for checks, ranges, the infected line or runs with other values, so these are left out.");
    }
    if (!start.isAt(Real.ZERO)) {
      notes.add("SBML's time starts at 0, so it is t − t0, with t0 = " + start + ".");
    }
    String text =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sbml xmlns=\"http://www.sbml.org/sbml/level3/version2/core\" level=\"3\" version=\"2\">\n"
            + "  <model id=\"%s\"%s>\n".formatted(naming.near("model"), name(model.title()))
            + run()
            + list(
                "listOfCompartments",
                species.isEmpty()
                    ? List.of()
                    : List.of(
                        "<compartment id=\"%s\" spatialDimensions=\"3\" size=\"1\" constant=\"true\"/>"
                            .formatted(compartment)))
            + list("listOfSpecies", species)
            + list("listOfParameters", parameters)
            + list("listOfInitialAssignments", assignments)
            + list("listOfRules", rules)
            + "  </model>\n</sbml>\n";
    notes.addAll(ArithmeticAudit.ofExport(text));
    return new Converted(text, List.copyOf(notes));
  }

  private void state(Compartment state, String compartment) {
    if (state.isFractional()) {
      throw new DiagnosticException(
          Code.UNSUPPORTED, state.span(), "SBML has no Caputo derivative");
    }
    String id = use(state.state());
    try {
      String initial =
          initially(id, ((Expr.Ref) state.initial()).definition().body(), "initialAmount");
      species.add(
          "<species id=\"%s\"%s compartment=\"%s\"%s hasOnlySubstanceUnits=\"true\" boundaryCondition=\"false\" constant=\"false\"/>"
              .formatted(id, name(state.description()), compartment, initial));
      rules.add("<rateRule variable=\"%s\">%s</rateRule>".formatted(id, math.math(state.rate())));
      writeNeeded();
    } catch (MathMlWriter.Inexpressible e) {
      throw new DiagnosticException(
          Code.UNSUPPORTED,
          state.span(),
          "this needs " + e.getMessage() + ", which SBML cannot express");
    }
  }

  /** No equation needs it, so it is left out if SBML cannot express it. */
  private void optional(Symbol symbol) {
    List<List<String>> lists = List.of(parameters, assignments, rules);
    List<Integer> sizes = lists.stream().map(List::size).toList();
    List<Definition> added = new ArrayList<>();
    try {
      use(symbol.expr());
      while (!needed.isEmpty()) {
        added.add(needed.getFirst());
        definition(needed.remove());
      }
    } catch (MathMlWriter.Inexpressible e) {
      IntStream.range(0, lists.size())
          .forEach(i -> lists.get(i).subList(sizes.get(i), lists.get(i).size()).clear());
      Stream.concat(added.stream(), needed.stream()).forEach(written::remove);
      needed.clear();
      notes.add(
          symbol.name()
              + " is left out, since SBML cannot express "
              + e.getMessage()
              + ". No equation uses it.");
    }
  }

  private void writeNeeded() {
    while (!needed.isEmpty()) {
      definition(needed.remove());
    }
  }

  private void definition(Definition definition) {
    String id = use(definition.ref());
    Optional<Symbol> symbol = Optional.ofNullable(symbols.get(definition.ref()));
    boolean isParameter = symbol.filter(known -> known.role() == Role.PARAM).isPresent();
    if (!isParameter) {
      rules.add(
          "<assignmentRule variable=\"%s\">%s</assignmentRule>"
              .formatted(id, math.math(definition.body())));
    }
    String value = isParameter ? initially(id, definition.body(), "value") : "";
    parameters.add(
        "<parameter id=\"%s\"%s%s constant=\"%b\"/>"
            .formatted(id, name(symbol.map(Symbol::description).orElse("")), value, isParameter));
  }

  /** The attribute for a plain number. Any other value becomes an initial assignment. */
  private String initially(String id, Expr value, String attribute) {
    if (value.operandOf(Builtin.NEGATE).orElse(value) instanceof Expr.Num number
        && number.value().exact().isPresent()) {
      return " %s=\"%s\"".formatted(attribute, Numbers.roundTrip(Evaluator.stated(value).mid()));
    }
    assignments.add(
        "<initialAssignment symbol=\"%s\">%s</initialAssignment>".formatted(id, math.math(value)));
    return "";
  }

  private String use(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      if (written.add(ref.definition())) {
        needed.add(ref.definition());
      }
      return ids.computeIfAbsent(
          ref,
          key ->
              naming.near(
                  ref.definition().name().isEmpty() ? "part" : latin(ref.definition().name())));
    }
    return Objects.requireNonNull(ids.get(((Expr.State) expr).at(false)));
  }

  /** SBML has no runs, so the first is kept where only Hilger looks. */
  private String run() {
    Run run = model.runs().get(0);
    if (!run.settings().isEmpty()) {
      return "";
    }
    Real end =
        model
            .clock()
            .orElseThrow()
            .timeline()
            .scale()
            .atOrBefore(run.end().orElseThrow())
            .orElse(start);
    String every =
        run.every()
            .map(step -> " every=\"" + Numbers.roundTrip(step.doubleValue()) + "\"")
            .orElse("");
    return "    <annotation><run xmlns=\"%s\" to=\"%s\"%s/></annotation>\n"
        .formatted(OWN_NAMESPACE, Numbers.roundTrip(end.minus(start).doubleValue()), every);
  }

  private static String list(String name, List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .collect(
                Collectors.joining(
                    "\n      ", "    <" + name + ">\n      ", "\n    </" + name + ">\n"));
  }

  private static String latin(String name) {
    return Normalizer.normalize(Names.spelledOut(name), Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "");
  }

  private static String name(String text) {
    return text.isEmpty() ? "" : " name=\"" + XmlText.escape(text) + "\"";
  }
}
