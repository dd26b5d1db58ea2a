package org.hilger.interop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.Statement.Role;

/** Reads an SBML model. Each id keeps the meaning that it has in SBML's formulas. */
final class SbmlReader {
  private final Xml model;
  private final boolean isLevel3;
  private final Sketch sketch;
  private final MathMlReader math;
  private final Map<String, Xml> initialAssignments = new LinkedHashMap<>();
  private final Map<String, Xml> rules = new LinkedHashMap<>();
  private final Map<String, Xml> compartments = new HashMap<>();

  private final Stoichiometry flows = new Stoichiometry();
  private final List<Sketch.Quantity> ofReactions = new ArrayList<>();

  private SbmlReader(Xml root) {
    model = SbmlStructure.modelOf(root);
    isLevel3 = root.get("level").equals("3");
    sketch = new Sketch(model.span());
    math = new MathMlReader(model.items("listOfFunctionDefinitions"), sketch.notes::add);
  }

  static Sketch read(Source source) {
    SbmlReader reader = new SbmlReader(Xml.parse(source));
    try {
      return reader.read();
    } catch (Formula.TooLarge e) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, reader.model.span(), "a formula of this model is too long");
    }
  }

  private Sketch read() {
    sketch.name =
        model.get("id").isEmpty()
            ? model.get("name")
            : model.get("id").replaceFirst("(?<=.)___.*", "");
    sketch.title = descriptionOf(model);
    sketch.comments.add("Units, notes, annotations and drawings stay in that file.");
    model
        .items("listOfInitialAssignments")
        .forEach(assignment -> index(assignment, "symbol", initialAssignments));
    model.items("listOfRules").forEach(rule -> index(rule, "variable", rules));
    model.items("listOfCompartments").forEach(this::compartment);
    model
        .items("listOfParameters")
        .forEach(
            parameter ->
                quantity(parameter, number(parameter, "value"), Optional.empty())
                    .ifPresent(sketch::add));
    model.items("listOfReactions").forEach(this::reaction);
    model.items("listOfSpecies").forEach(this::species);
    ofReactions.forEach(sketch::add);
    requireKnown(initialAssignments);
    requireKnown(rules);
    flows.speciesLeft().stream()
        .findFirst()
        .ifPresent(
            id -> {
              throw new DiagnosticException(
                  Code.UNKNOWN_NAME,
                  model.span(),
                  "a reaction changes " + id + ", which is no species");
            });
    model.items("listOfConstraints").forEach(this::constraint);
    sketch.fixInitialValues();
    new SbmlEvents(sketch, math).read(model.items("listOfEvents"));
    requireSteadyVolumes();
    model
        .child("annotation")
        .flatMap(annotation -> annotation.child("run"))
        .ifPresent(
            run ->
                sketch.scenarios.add(
                    new Sketch.Scenario(
                        MathMlReader.number(run.require("to"), run.span()),
                        number(run, "every"),
                        Map.of(),
                        "")));
    return sketch;
  }

  private void constraint(Xml constraint) {
    if (!constraint.hasFormula()) {
      sketch.notes.add(
          "The constraint on line "
              + constraint.span().line()
              + " has no formula, and so no effect.");
      return;
    }
    String message = constraint.child("message").map(Xml::allText).orElse("");
    sketch.checks.add(
        new Sketch.Check(
            message.isEmpty() ? "constraint" : message,
            math.read(constraint, Map.of()),
            constraint.span()));
  }

  private void index(Xml element, String target, Map<String, Xml> byTarget) {
    if (!element.hasFormula()) {
      sketch.notes.add(
          "The "
              + element.name()
              + " for "
              + element.require(target)
              + " has no formula, and so no effect.");
    } else if (byTarget.put(element.require(target), element) != null) {
      throw Importer.malformed(
          element.span(), element.get(target) + " has a second " + element.name());
    }
  }

  private void requireKnown(Map<String, Xml> byTarget) {
    byTarget.forEach(
        (id, element) -> {
          if (!sketch.quantities.containsKey(id)) {
            throw new DiagnosticException(
                Code.UNKNOWN_NAME,
                element.span(),
                "this " + element.name() + " is for " + id + ", which is not declared");
          }
        });
  }

  private void compartment(Xml compartment) {
    String id = compartment.require("id");
    compartments.put(id, compartment);
    Optional<Formula> size = number(compartment, "size");
    if (!hasValue(compartment, "size")) {
      (isPoint(compartment) ? sketch.comments : sketch.notes)
          .add("The compartment " + id + " has no size there, and 1 here.");
      size = Optional.of(Formula.ONE);
    }
    quantity(compartment, size, Optional.empty()).ifPresent(sketch::add);
  }

  private Optional<Formula> volumeOf(Xml species) {
    Xml compartment = compartments.get(species.require("compartment"));
    if (compartment == null) {
      throw new DiagnosticException(
          Code.UNKNOWN_NAME,
          species.span(),
          "there is no compartment " + species.get("compartment"));
    }
    return isPoint(compartment)
        ? Optional.empty()
        : Optional.of(Formula.name(compartment.get("id")));
  }

  /** In Level 3, a compartment of no dimensions that has a size is like any other. */
  private boolean isPoint(Xml compartment) {
    return number(compartment, "spatialDimensions").equals(Optional.of(Formula.ZERO))
        && !(isLevel3 && hasValue(compartment, "size"));
  }

  private boolean hasValue(Xml element, String attribute) {
    String id = element.get("id");
    return !element.get(attribute).isEmpty()
        || initialAssignments.containsKey(id)
        || isAssigned(id);
  }

  private void species(Xml species) {
    if (!species.get("initialAmount").isEmpty() && !species.get("initialConcentration").isEmpty()) {
      throw Importer.malformed(
          species.span(), species.get("id") + " has both an initial amount and a concentration");
    }
    Stream.of("hasOnlySubstanceUnits", "boundaryCondition")
        .filter(flag -> isLevel3 && species.get(flag).isEmpty())
        .forEach(
            flag ->
                sketch.notes.add(
                    "A species without " + flag + " is undefined in Level 3. Here it is false."));
    Optional<Formula> volume = volumeOf(species);
    boolean isAmount = species.isSet("hasOnlySubstanceUnits") || volume.isEmpty();
    Formula size = volume.orElse(Formula.ONE);
    UnaryOperator<Formula> fromAmount =
        amount -> isAmount || amount.equals(Formula.ZERO) ? amount : amount.over(size);
    Optional<Formula> initial =
        number(species, "initialAmount")
            .map(fromAmount)
            .or(
                () ->
                    number(species, "initialConcentration")
                        .map(value -> isAmount ? value.times(size) : value));
    String factor =
        species.get("conversionFactor").isEmpty()
            ? model.get("conversionFactor")
            : species.get("conversionFactor");
    Optional<Formula> rate =
        flows
            .take(species.require("id"))
            .filter(change -> !species.isSet("boundaryCondition"))
            .map(
                change ->
                    fromAmount.apply(
                        (factor.isEmpty() ? Formula.ONE : Formula.name(factor)).times(change)));
    if (rate.isPresent() && (species.isSet("constant") || rules.containsKey(species.get("id")))) {
      throw Importer.malformed(
          species.span(),
          "reactions change " + species.get("id") + ", although it is constant or has a rule");
    }
    quantity(species, initial, rate).ifPresent(sketch::add);
  }

  /** A concentration would change with the volume, and not only by its reactions. */
  private void requireSteadyVolumes() {
    Set<String> varying = sketch.varying();
    for (Xml species : model.items("listOfSpecies")) {
      if (!species.isSet("hasOnlySubstanceUnits")
          && !isAssigned(species.get("id"))
          && volumeOf(species).filter(volume -> varying.contains(volume.head())).isPresent()) {
        throw Importer.unsupported(
            species.span(),
            "the concentration " + species.get("id") + " in a compartment whose size changes");
      }
    }
  }

  private void reaction(Xml reaction) {
    String id = reaction.require("id");
    if (reaction.isSet("fast")) {
      throw Importer.unsupported(reaction.span(), "the fast reaction " + id);
    }
    Xml law =
        reaction
            .child("kineticLaw")
            .filter(Xml::hasFormula)
            .orElseThrow(
                () ->
                    Importer.unsupported(
                        reaction.span(), "the reaction " + id + ", which has no kinetic law"));
    Map<String, Formula> locals = new HashMap<>();
    for (Xml local :
        Stream.concat(
                law.items("listOfParameters").stream(), law.items("listOfLocalParameters").stream())
            .toList()) {
      String own = local.require("id") + " " + id;
      locals.put(local.get("id"), Formula.name(own));
      String description =
          descriptionOf(local).isEmpty() ? "in " + id : descriptionOf(local) + ", in " + id;
      ofReactions.add(
          new Sketch.Quantity(
              Role.PARAM,
              own,
              local.get("id"),
              MathMlReader.number(local.require("value"), local.span()),
              Optional.empty(),
              description,
              local.span()));
    }
    String description =
        descriptionOf(reaction).isEmpty()
            ? (side(reaction, "listOfReactants") + " → " + side(reaction, "listOfProducts"))
            : descriptionOf(reaction);
    ofReactions.add(
        new Sketch.Quantity(
            Role.LET,
            id,
            id,
            math.read(law, locals),
            Optional.empty(),
            description,
            reaction.span()));
    reaction
        .items("listOfReactants")
        .forEach(part -> flows.add(part.require("species"), id, stoichiometry(part, id).negated()));
    reaction
        .items("listOfProducts")
        .forEach(part -> flows.add(part.require("species"), id, stoichiometry(part, id)));
  }

  private static String side(Xml reaction, String list) {
    return reaction.items(list).isEmpty()
        ? "∅"
        : reaction.items(list).stream()
            .map(part -> part.get("species"))
            .collect(Collectors.joining(" + "));
  }

  private Formula stoichiometry(Xml reference, String reaction) {
    if (isLevel3 && !hasValue(reference, "stoichiometry")) {
      sketch.notes.add(
          "The stoichiometry of "
              + reference.get("species")
              + " in the reaction "
              + reaction
              + " is not given, and Level 3 leaves it undefined. Here it is 1.");
    }
    Optional<Xml> formula = reference.child("stoichiometryMath");
    Formula stated = number(reference, "stoichiometry").orElse(Formula.ONE);
    if (formula.isPresent() || reference.get("id").isEmpty()) {
      return formula.map(owner -> math.read(owner, Map.of())).orElse(stated);
    }
    quantity(reference, Optional.of(stated), Optional.empty()).ifPresent(ofReactions::add);
    return Formula.name(reference.get("id"));
  }

  /** Nothing for an id with no value, which then no formula may use. */
  private Optional<Sketch.Quantity> quantity(
      Xml element, Optional<Formula> stated, Optional<Formula> byReactions) {
    String id = element.require("id");
    Optional<Xml> rule = Optional.ofNullable(rules.get(id));
    Optional<Formula> ruled = rule.map(owner -> math.read(owner, Map.of()));
    if (isAssigned(id)) {
      if (initialAssignments.containsKey(id)) {
        throw Importer.malformed(
            element.span(), id + " has both an assignment rule and an initial assignment");
      }
      return ruled.map(
          formula ->
              new Sketch.Quantity(
                  Role.LET,
                  id,
                  id,
                  formula,
                  Optional.empty(),
                  descriptionOf(element),
                  rule.orElseThrow().span()));
    }
    Optional<Formula> rate = ruled.or(() -> byReactions);
    Optional<Formula> value =
        Optional.ofNullable(initialAssignments.get(id))
            .map(owner -> math.read(owner, Map.of()))
            .or(() -> stated);
    if (value.isEmpty() && rate.isPresent()) {
      throw new DiagnosticException(
          Code.MISSING_VALUE, element.span(), id + " has no initial value");
    }
    if (value.isEmpty()) {
      sketch.notes.add(id + " has no value, and is left out.");
    }
    // A parameter must be finite, and a let need not be.
    boolean isFinite =
        !List.of(MathMlReader.INFINITY, MathMlReader.INFINITY.negated(), Formula.NO_VALUE)
            .contains(value.orElse(Formula.ZERO));
    Role role = rate.isPresent() ? Role.STATE : isFinite ? Role.PARAM : Role.LET;
    return value.map(
        formula ->
            new Sketch.Quantity(
                role, id, id, formula, rate, descriptionOf(element), element.span()));
  }

  private boolean isAssigned(String id) {
    return Optional.ofNullable(rules.get(id))
        .filter(rule -> rule.name().equals("assignmentRule"))
        .isPresent();
  }

  private static Optional<Formula> number(Xml element, String attribute) {
    return Optional.of(element.get(attribute))
        .filter(text -> !text.isEmpty())
        .map(text -> MathMlReader.number(text, element.span()));
  }

  private static String descriptionOf(Xml element) {
    return element.get("name").equals(element.get("id")) ? "" : element.get("name");
  }
}
