package org.hilger.interop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Expr;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.hilger.syntax.Statement.Role;

/** Writes an imported model as text, and makes sure that the text is a sound model. */
final class SketchWriter {
  /** The written model, in which any part of the sketch's formulas can be looked at. */
  record Reading(Model model, FormulaText formulas) {
    Expr resolve(Formula formula) {
      return model
          .scope()
          .resolve(Source.ofText("a formula", formulas.number(formula)), new ArrayList<>());
    }
  }

  private static final List<String> RESERVED =
      List.of(
          "t",
          "and",
          "or",
          "not",
          "in",
          "within",
          "every",
          "with",
          "from",
          "for",
          "to",
          "infinity");
  private static final int WIDTH = 110;
  private static final int MAX_ALIGNED = 48;

  private final Sketch sketch;
  private final Map<String, String> names = new HashMap<>();
  private final FormulaText formulas = new FormulaText(id -> Objects.requireNonNull(names.get(id)));
  private final StringBuilder out = new StringBuilder();

  /** Where each statement starts in the text, and where it came from. */
  private final NavigableMap<Integer, Span> origins = new TreeMap<>();

  SketchWriter(Sketch sketch) {
    this.sketch = sketch;
    Set<String> reserved = new HashSet<>(RESERVED);
    sketch
        .quantities
        .values()
        .forEach(
            quantity ->
                Stream.concat(Stream.of(quantity.value()), quantity.rate().stream())
                    .forEach(formula -> survey(formula, quantity.span(), reserved)));
    sketch.checks.forEach(check -> survey(check.condition(), check.span(), reserved));
    Naming naming = new Naming(reserved);
    // An id that is its own name goes first, so that a local or added name never displaces it.
    sketch.quantities.values().stream()
        .filter(q -> q.id().equalsIgnoreCase(q.name()) && naming.claim(q.name()))
        .forEach(q -> names.put(q.id(), q.name()));
    sketch
        .quantities
        .values()
        .forEach(
            q ->
                names.computeIfAbsent(
                    q.id(),
                    id ->
                        naming.claim(q.name())
                            ? q.name()
                            : naming.near(id.equalsIgnoreCase(q.name()) ? q.name() : id)));
  }

  /** A name may hide a built-in one, unless the model uses that. */
  private void survey(Formula formula, Span span, Set<String> reserved) {
    formula.forEachPart(
        part -> {
          switch (part.kind()) {
            case OPERATION -> reserved.add(part.isCondition() ? "if" : part.head());
            case INITIAL -> reserved.add("t0");
            default -> {}
          }
        });
    for (String id : formula.names()) {
      if (!sketch.quantities.containsKey(id)) {
        throw new DiagnosticException(
            Code.UNKNOWN_NAME,
            span,
            "this uses " + id + ", which has no value anywhere in the file");
      }
    }
  }

  String checkedText() {
    return sound().diagnostics().stream().anyMatch(finding -> finding.code() == Code.UNUSED_NAME)
        ? out + "\nallow unused-name\n"
        : out.toString();
  }

  Reading reading() {
    return new Reading(sound(), formulas);
  }

  private Model sound() {
    write();
    Model model =
        Model.of(
            Source.ofText("the imported model", out.toString()), SourceFiles::read, Overrides.NONE);
    for (Diagnostic finding : model.diagnostics()) {
      if (finding.isError()) {
        Span origin =
            Optional.ofNullable(origins.floorEntry(finding.span().start()))
                .map(Map.Entry::getValue)
                .orElse(sketch.span);
        throw new DiagnosticException(
            finding.code(), origin, "cannot import this: " + finding.message());
      }
    }
    return model;
  }

  private void write() {
    comment("Imported from " + sketch.span.source().shortName() + ".");
    Stream.concat(sketch.comments.stream(), sketch.notes.stream()).forEach(this::comment);
    for (Sketch.Quantity quantity : sketch.quantities.values()) {
      if (!nameOf(quantity).equals(quantity.name())) {
        comment(nameOf(quantity) + " is called " + quantity.name() + " there.");
      }
    }
    if (!sketch.name.isEmpty()) {
      out.append("model ")
          .append(Naming.plain(sketch.name))
          .append(sketch.title.isBlank() ? "" : " " + quoted(sketch.title))
          .append('\n');
    }
    out.append("timescale ").append(sketch.timescale).append('\n');
    List.of(Role.PARAM, Role.STATE, Role.LET).forEach(this::declarations);
    paragraph();
    String sign = sketch.timescale.startsWith("R") ? "' = " : "^Δ = ";
    sketch
        .quantities
        .values()
        .forEach(
            q ->
                q.rate()
                    .ifPresent(
                        rate -> statement(nameOf(q) + sign + formulas.number(rate), q.span())));
    paragraph();
    sketch.checks.forEach(
        check ->
            statement(
                "check " + quoted(check.label()) + " " + formulas.condition(check.condition()),
                check.span()));
    sketch.scenarios.forEach(this::scenario);
    out.setLength(out.toString().stripTrailing().length());
    out.append('\n');
  }

  private void declarations(Role role) {
    List<Sketch.Quantity> all =
        sketch.quantities.values().stream().filter(quantity -> quantity.role() == role).toList();
    int column =
        all.stream()
            .filter(q -> !q.description().isEmpty())
            .mapToInt(q -> declaration(q).length())
            .filter(length -> length <= MAX_ALIGNED)
            .max()
            .orElse(0);
    paragraph();
    for (Sketch.Quantity quantity : all) {
      String text = declaration(quantity);
      statement(text, quantity.span());
      if (!quantity.description().isBlank()) {
        out.insert(
            out.length() - 1,
            " ".repeat(Math.max(0, column - text.length()) + 3) + quoted(quantity.description()));
      }
    }
  }

  private String declaration(Sketch.Quantity quantity) {
    return quantity.role().keyword()
        + " "
        + nameOf(quantity)
        + " = "
        + formulas.number(quantity.value());
  }

  private void scenario(Sketch.Scenario run) {
    String settings =
        run.settings().entrySet().stream()
            .map(entry -> names.get(entry.getKey()) + " = " + formulas.number(entry.getValue()))
            .collect(Collectors.joining(", "));
    if (!run.remark().isEmpty()) {
      comment(run.remark());
    }
    statement(
        "simulate to "
            + formulas.number(run.end())
            + run.every().map(h -> " every " + formulas.number(h)).orElse("")
            + (settings.isEmpty() ? "" : " with " + settings),
        sketch.span);
  }

  /** A long line goes on before a sign, unless it has text in quotes. */
  private void statement(String text, Span origin) {
    origins.put(out.length(), origin);
    int lineStart = out.length();
    for (String piece : text.contains("\"") ? new String[] {text} : text.split("(?= [-+] )", -1)) {
      if (out.length() > lineStart && out.length() - lineStart + piece.length() > WIDTH) {
        lineStart = out.append('\n').length();
        out.append("   ");
      }
      out.append(piece);
    }
    out.append('\n');
    try {
      SourceFiles.requireSmall(out.length());
    } catch (SourceFiles.Unreadable e) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, origin, "the imported model is too long: " + e.getMessage());
    }
  }

  private String nameOf(Sketch.Quantity quantity) {
    return Objects.requireNonNull(names.get(quantity.id()));
  }

  private void paragraph() {
    if (out.charAt(out.length() - 2) != '\n') {
      out.append('\n');
    }
  }

  private void comment(String text) {
    out.append(("# " + oneLine(text)).strip()).append('\n');
  }

  private static String quoted(String text) {
    return '"' + oneLine(text).replaceAll("\"([^\"]*)\"", "“$1”").replace('"', '”') + '"';
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }
}
