package org.hilger.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Expr;
import org.hilger.syntax.Names;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Statement.Declaration;
import org.hilger.syntax.Statement.Role;

/** The declarations of a lineage, with each inherited one replaced by the nearest of its name. */
final class Declarations {
  /**
   * The declaration in force for a name.
   *
   * @param depth the furthest file that declares the name; further ones do not see it
   * @param ambiguous whether one file declares it twice, or an unreadable line may replace it
   */
  record Entry(
      Declaration declaration,
      String description,
      Optional<Span> replaced,
      int depth,
      boolean ambiguous) {
    Role role() {
      return declaration.role();
    }

    Node.Name name() {
      return declaration.name();
    }

    Entry inDoubt() {
      return new Entry(declaration, description, replaced, depth, true);
    }
  }

  private static final int MAX_STATES = 10_000;
  private static final Pattern SETTING =
      Pattern.compile("(?<![\\p{L}\\p{N}_])([\\p{L}\\p{N}_]++)\"?\\s*+=(?!=)");

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Expr.State> states = new LinkedHashMap<>();

  Declarations(Lineage lineage, List<Diagnostic> diagnostics) {
    for (Statement statement : lineage.inheritedFirst()) {
      if (statement instanceof Declaration declaration) {
        add(declaration, lineage.depthOf(declaration.span().source()), diagnostics);
      }
    }
    lineage.lost().forEach(line -> doubtValuesSetIn(line, lineage));
    for (Entry entry : entries.values()) {
      if (entry.role() == Role.STATE) {
        if (states.size() == MAX_STATES) {
          diagnostics.add(
              Diagnostic.error(
                  Code.LIMIT_EXCEEDED, entry.name().span(), "a model may have 10,000 states"));
        }
        states.put(
            entry.name().key(), new Expr.State(states.size(), entry.name().spelling(), false));
      }
    }
  }

  private void add(Declaration declaration, int depth, List<Diagnostic> diagnostics) {
    Node.Name name = declaration.name();
    Entry earlier = entries.get(name.key());
    if (name.key().equals("t")) {
      diagnostics.add(
          Diagnostic.error(
              Code.DUPLICATE_NAME, name.span(), "t is the time, and cannot be declared"));
    } else if (earlier == null) {
      entries.put(
          name.key(),
          new Entry(declaration, declaration.description(), Optional.empty(), depth, false));
    } else if (earlier.name().span().source().equals(name.span().source())) {
      diagnostics.add(duplicate(name, earlier.name()));
      entries.put(name.key(), earlier.inDoubt());
    } else {
      String description =
          declaration.description().isEmpty() ? earlier.description : declaration.description();
      entries.put(
          name.key(),
          new Entry(
              declaration, description, Optional.of(earlier.name().span()), earlier.depth, false));
    }
  }

  /** A line that cannot be read may have been meant to replace an inherited value. */
  private void doubtValuesSetIn(Span line, Lineage lineage) {
    Matcher setting = SETTING.matcher(line.text());
    while (setting.find()) {
      entries.computeIfPresent(
          Names.key(setting.group(1)),
          (key, entry) ->
              lineage.depthOf(entry.name().span().source()) > lineage.depthOf(line.source())
                  ? entry.inDoubt()
                  : entry);
    }
  }

  private static Diagnostic duplicate(Node.Name name, Node.Name first) {
    String spelling = name.spelling().equals(first.spelling()) ? "" : ", as " + first.spelling();
    return Diagnostic.error(
            Code.DUPLICATE_NAME,
            name.span(),
            name.spelling() + " is already declared on line " + first.span().line() + spelling)
        .withRelated(first.span(), "the first declaration");
  }

  Optional<Entry> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  Collection<Entry> all() {
    return entries.values();
  }

  Expr.State state(Entry entry) {
    return Objects.requireNonNull(states.get(entry.name().key()));
  }

  boolean hasTooManyStates() {
    return states.size() > MAX_STATES;
  }
}
