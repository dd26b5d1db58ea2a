package org.hilger.interop;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Statement.Role;

/**
 * Reads the differential equations or the map of an XPPAUT file. Letter case does not matter there.
 */
final class XppReader implements XppFormulas.Declared {
  private record Written(Role role, String name, XppLines.Text formula) {}

  private static final String NAME = "([A-Za-z_]\\w*)";
  private static final Pattern COMMAND = Pattern.compile("([A-Za-z]\\w*)\\s+([^=('/\\s].*)");
  private static final Pattern EQUATION =
      Pattern.compile(NAME + "'|[dD]" + NAME + "/[dD][tT]|" + NAME + "\\([tT]\\+1\\)");
  private static final Pattern INITIAL = Pattern.compile(NAME + "\\(0\\)");
  private static final Pattern FUNCTION = Pattern.compile(NAME + "\\(([\\w,]+)\\)");
  private static final Pattern SET = Pattern.compile("(\\S+)\\s*\\{(.*)\\}");
  private static final Pattern NEGATIVE_SETTING = Pattern.compile("\\b" + NAME + "\\s*=\\s*-");
  private static final int MAX_WORK = 3_000_000;

  /** XPPAUT knows a command by its first letters. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "g",
          "a global flag, which makes a state jump",
          "w",
          "Wiener noise",
          "m",
          "a Markov process",
          "t",
          "a table",
          "v",
          "a Volterra equation",
          "sp",
          "a special function, such as a convolution",
          "so",
          "an algebraic equation",
          "ex",
          "a call of compiled code",
          "op",
          "an options file");

  private final Sketch sketch;
  private final XppOptions options = new XppOptions();
  private final Map<String, Written> declared = new LinkedHashMap<>();
  private final Map<String, XppFormulas.Macro> functions = new HashMap<>();
  private final Map<String, XppLines.Text> initialValues = new LinkedHashMap<>();
  private final Map<String, XppLines.Text> initialArrays = new LinkedHashMap<>();
  private final Set<String> unsettable = new HashSet<>();
  private final Set<String> setBelowZero = new HashSet<>();
  private final List<Written> outputs = new ArrayList<>();
  private final List<XppLines.Text> sets = new ArrayList<>();
  private final Map<Role, List<String>> order = new EnumMap<>(Role.class);
  private final Map<String, Integer> places = new HashMap<>();
  private int work;

  private XppReader(Source source) {
    sketch = new Sketch(new Span(source, 0, 0));
  }

  static Sketch read(Source source) {
    XppReader reader = new XppReader(source);
    boolean isHeading = true;
    for (XppLines.Text line : XppLines.of(source, reader.sketch.notes::add)) {
      isHeading &= XppLines.isComment(line.text());
      if (line.text().startsWith("#include")) {
        throw Importer.unsupported(line.span(), "an #include");
      } else if (isHeading) {
        reader.sketch.comments.add(line.text().substring(1));
      } else if (!XppLines.isComment(line.text())) {
        reader.statement(line);
        XppSlips.in(line).ifPresent(reader.sketch.notes::add);
      }
    }
    return reader.finish();
  }

  private void statement(XppLines.Text line) {
    Span span = line.span();
    // XPPAUT has no comment after a statement, but people write them. Volterra kernels have a #
    // too.
    String text = line.text().replaceFirst("\\s#[^}]*$", "").strip();
    Matcher command = COMMAND.matcher(text);
    if (text.startsWith("@")) {
      pairs(text.substring(1), span)
          .forEach(pair -> options.set(key(pair.name), pair.formula.text(), span));
    } else if (command.matches()) {
      command(key(command.group(1)), new XppLines.Text(command.group(2), span));
    } else {
      definition(assignment(Role.LET, new XppLines.Text(text, span)));
    }
  }

  private void command(String word, XppLines.Text rest) {
    Span span = rest.span();
    if ("parameters".startsWith(word) || word.startsWith("par")) {
      pairs(rest.text(), span).forEach(pair -> declare(Role.PARAM, pair.name, pair.formula));
    } else if ("numbers".startsWith(word)) {
      for (Written pair : pairs(rest.text(), span)) {
        declare(Role.PARAM, pair.name, pair.formula);
        unsettable.add(key(pair.name));
      }
    } else if ("initial".startsWith(word) || word.startsWith("init")) {
      pairs(rest.text(), span).forEach(pair -> initialValues.put(key(pair.name), pair.formula));
    } else if ("auxiliary".startsWith(word)) {
      outputs.add(assignment(Role.LET, rest));
    } else if (word.equals("set")) {
      sets.add(rest);
      NEGATIVE_SETTING
          .matcher(rest.text())
          .results()
          .forEach(found -> setBelowZero.add(key(found.group(1))));
    } else if (word.startsWith("b")) {
      sketch.notes.add(
          "Boundary conditions are left out: a run from initial values does not use them.");
    } else if (word.equals("only")) {
      sketch.notes.add("The choice of columns is left out: a run has every state.");
    } else {
      throw Importer.unsupported(
          span,
          REFUSED.entrySet().stream()
                  .filter(kind -> word.startsWith(kind.getKey()) && !word.startsWith("mk"))
                  .map(Map.Entry::getValue)
                  .findFirst()
                  .orElse("the command")
              + " ("
              + word
              + ")");
    }
  }

  private void definition(Written line) {
    String left = line.name;
    Matcher equation = EQUATION.matcher(left);
    Matcher initial = INITIAL.matcher(left);
    Matcher function = FUNCTION.matcher(left);
    if (line.formula.text().matches("(?is).*\\bint\\s*[{\\[].*")) {
      throw Importer.unsupported(line.formula.span(), "a Volterra integral");
    } else if (equation.matches()) {
      options.hasMapEquation |= equation.group(3) != null;
      declare(
          Role.STATE,
          Stream.of(1, 2, 3)
              .map(equation::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow(),
          line.formula);
    } else if (initial.matches()) {
      (line.formula.written().contains("](0)") ? initialArrays : initialValues)
          .put(key(initial.group(1)), line.formula);
    } else if (function.matches()) {
      if (functions.put(
              key(function.group(1)),
              new XppFormulas.Macro(List.of(key(function.group(2)).split(",", -1)), line.formula))
          != null) {
        throw new DiagnosticException(
            Code.DUPLICATE_NAME, line.formula.span(), function.group(1) + " is declared twice");
      }
    } else if (left.equals("0")) {
      throw Importer.unsupported(line.formula.span(), "an algebraic equation");
    } else {
      declare(left.startsWith("!") ? Role.PARAM : Role.LET, left, line.formula);
    }
  }

  private void declare(Role role, String name, XppLines.Text formula) {
    String id = key(name.replaceFirst("^!", ""));
    if (!id.matches(NAME)) {
      throw Importer.malformed(formula.span(), "\"" + name + "\" is no name");
    }
    if (declared.put(id, new Written(role, name, formula)) != null
        || id.equals("t")
        || id.equals("pi")) {
      throw new DiagnosticException(
          Code.DUPLICATE_NAME, formula.span(), name + " is declared twice");
    }
    List<String> ofKind = order.computeIfAbsent(role, key -> new ArrayList<>());
    places.put(id, ofKind.size());
    ofKind.add(id);
  }

  private Sketch finish() {
    if (!order.containsKey(Role.STATE)) {
      throw Importer.malformed(
          sketch.span,
          "this file has no equation such as x' = …; Hilger imports SBML and XPPAUT's .ode files");
    }
    // XPPAUT sets arrays last, wherever they stand.
    initialValues.putAll(initialArrays);
    declared.forEach((id, written) -> sketch.add(quantity(id, written)));
    initialValues.forEach(
        (id, value) -> {
          if (!order.getOrDefault(Role.STATE, List.of()).contains(id)) {
            throw new DiagnosticException(
                Code.UNKNOWN_NAME, value.span(), id + " has an initial value, but no equation");
          }
        });
    for (Written output : outputs) {
      sketch.add(
          new Sketch.Quantity(
              Role.LET,
              output.name + " aux",
              output.name,
              XppFormulas.parse(output.formula, this),
              Optional.empty(),
              "auxiliary",
              output.formula.span()));
    }
    options.applyTo(sketch);
    sketch.scenarios.add(options.scenario(Map.of(), ""));
    sets.forEach(this::scenario);
    return sketch;
  }

  private Sketch.Quantity quantity(String id, Written written) {
    Span span = written.formula.span();
    boolean isNumber = written.role == Role.PARAM && !written.name.startsWith("!");
    Formula formula = isNumber ? number(written.formula) : XppFormulas.parse(written.formula, this);
    if (written.role == Role.STATE) {
      Formula initial =
          Optional.ofNullable(initialValues.get(id)).map(XppReader::number).orElse(Formula.ZERO);
      return new Sketch.Quantity(
          Role.STATE,
          id,
          written.name,
          initial,
          Optional.of(options.isMap() ? formula.minus(Formula.name(id)) : formula),
          "",
          span);
    }
    for (String used : formula.names()) {
      Written other = declared.get(used);
      if (written.role == Role.PARAM && other != null && other.role == Role.LET) {
        throw Importer.unsupported(
            span,
            "the derived parameter "
                + written.name
                + ", which uses the fixed quantity "
                + other.name
                + ": XPPAUT would take it as 0, since it computes parameters first");
      }
      boolean isComputed = other != null && (other.role == Role.LET || other.name.startsWith("!"));
      if (isComputed
          && !sketch.quantities.containsKey(used)
          && Objects.requireNonNull(other).role == written.role) {
        throw Importer.unsupported(
            span,
            written.name
                + ", which uses "
                + used
                + " before its line: XPPAUT would take the value from the step before");
      }
    }
    return new Sketch.Quantity(
        written.role, id, written.name.replace("!", ""), formula, Optional.empty(), "", span);
  }

  private void scenario(XppLines.Text line) {
    Matcher set = SET.matcher(line.text());
    if (!set.matches()) {
      throw Importer.malformed(line.span(), "a set is written set name {a=1, b=2}");
    }
    XppOptions own = options.copy();
    Map<String, Formula> settings = new LinkedHashMap<>();
    for (Written pair : pairs(set.group(2), line.span())) {
      Written known = declared.get(key(pair.name));
      if (known == null || known.role == Role.LET) {
        own.set(key(pair.name), pair.formula.text(), line.span());
      } else if (known.name.startsWith("!") || unsettable.contains(key(pair.name))) {
        sketch.notes.add(
            "As in XPPAUT, the set %s does not change %s, which is a number or a derived parameter."
                .formatted(set.group(1), pair.name));
      } else {
        settings.put(key(pair.name), number(pair.formula));
      }
    }
    if (!own.timescale(line.span()).equals(sketch.timescale)) {
      throw Importer.unsupported(
          line.span(), "a set that changes t0, or whether and how the equations are stepped");
    }
    sketch.notes.addAll(own.notes());
    sketch.scenarios.add(own.scenario(settings, set.group(1)));
  }

  /** XPPAUT would read par a=1/2 as 1, which its author can hardly have meant. */
  private static Formula number(XppLines.Text value) {
    if (!value.text().strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      throw Importer.unsupported(
          value.span(), "the value " + value.text() + ", only a plain number");
    }
    return MathMlReader.number(value.text(), value.span());
  }

  /** As in a=1, b=2 c. A name alone has the value 0. */
  private static List<Written> pairs(String text, Span span) {
    return Stream.of(text.replaceAll("\\s*=\\s*", "=").split("[,;\\s]+", -1))
        .filter(pair -> !pair.isEmpty())
        .map(
            pair ->
                assignment(
                    Role.PARAM, new XppLines.Text(pair.contains("=") ? pair : pair + "=0", span)))
        .toList();
  }

  private static Written assignment(Role role, XppLines.Text line) {
    int sign = line.text().indexOf('=');
    if (sign <= 0) {
      throw Importer.malformed(line.span(), "expected NAME = VALUE");
    }
    return new Written(
        role,
        line.text().substring(0, sign).replaceAll("\\s", ""),
        new XppLines.Text(line.text().substring(sign + 1), line.span()));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  public Optional<XppFormulas.Macro> function(String name) {
    return Optional.ofNullable(functions.get(name));
  }

  @Override
  public Optional<String> shifted(String name, int distance) {
    List<String> ofKind =
        Optional.ofNullable(declared.get(name))
            .map(known -> order.get(known.role))
            .orElse(List.of());
    int place = places.getOrDefault(name, 0) + distance;
    return place >= 0 && place < ofKind.size() ? Optional.of(ofKind.get(place)) : Optional.empty();
  }

  @Override
  public boolean isPositive(String name) {
    return Optional.ofNullable(declared.get(name))
        .filter(known -> known.role == Role.PARAM && !setBelowZero.contains(name))
        .filter(known -> known.formula.text().strip().matches("\\+?[\\d.]+([eE][-+]?\\d+)?"))
        .isPresent();
  }

  @Override
  public void charge() {
    Cancellation.check();
    if (++work > MAX_WORK) {
      throw new Formula.TooLarge();
    }
  }
}
