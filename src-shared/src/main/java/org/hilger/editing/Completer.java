package org.hilger.editing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.editing.Completion.Kind;
import org.hilger.expr.Expr;
import org.hilger.model.Library;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Token;

/** Completes from the words before the cursor alone, so it works in a line that does not parse. */
public final class Completer {
  private final Model model;
  private final Span typed;
  private final List<Completion> found = new ArrayList<>();

  private Completer(Model model, Span typed) {
    this.model = model;
    this.typed = typed;
  }

  public static List<Completion> at(Model model, int offset) {
    Source source = model.source();
    List<Token> before = new ArrayList<>(Typing.statementUpTo(source, offset).orElse(List.of()));
    if (Typing.isInProse(source, offset)) {
      return List.of();
    }
    int start = offset;
    for (Token.Kind part : List.of(Token.Kind.NAME, Token.Kind.INVALID)) {
      Token last = before.isEmpty() ? null : before.get(before.size() - 1);
      if (last != null
          && last.kind() == part
          && last.span().end() >= start
          && (part == Token.Kind.NAME || last.span().text().equals("\\"))) {
        start = before.remove(before.size() - 1).span().start();
      }
    }
    Completer completer = new Completer(model, new Span(source, start, offset));
    completer.offer(before);
    return completer.found.stream().sorted(Comparator.comparingInt(completer::distance)).toList();
  }

  /** Enter takes the first of a list, so that must be what was typed: Γ for Gam, and γ for gam. */
  private int distance(Completion completion) {
    String letters = typed.text();
    String filter = completion.filter();
    if (filter.startsWith(letters)) {
      return filter.equals(letters) ? 0 : 1;
    }
    return filter.regionMatches(true, 0, letters, 0, letters.length()) ? 2 : 3;
  }

  private void offer(List<Token> before) {
    if (typed.text().startsWith("\\")) {
      Vocabulary.of("sign")
          .forEach(
              word ->
                  add(word.form(), Kind.LETTER, word.meaning(), "\\" + word.label(), word.form()));
      letters("\\");
    } else if (before.isEmpty()) {
      statements();
    } else if (before.get(before.size() - 1).is("^")
        && before.size() == 2
        && !before.get(0).is("D")) {
      add("Δ", Kind.KEYWORD, "delta derivative", "Delta", "Δ = ");
    } else {
      after(before.get(0).asKeyword(), before);
    }
  }

  private void after(String keyword, List<Token> before) {
    switch (before.size() == 1 || keyword.equals("infected") ? keyword : "") {
      case "extends" ->
          Library.names().forEach(name -> add(name, Kind.TEMPLATE, titleOf(name), name, name));
      case "verify" -> words("property", Kind.KEYWORD);
      case "allow" -> Code.ids().forEach(id -> add(id, Kind.KEYWORD, "", id, id));
      case "timescale" -> words("scale", Kind.KEYWORD);
      case "infected" -> symbols(symbol -> symbol.role() == Statement.Role.STATE);
      case "simulate" -> add("to", Kind.KEYWORD, "", "to", "to ");
      case "model", "template" -> {}
      case "param", "state", "let" -> {
        symbols(
            symbol ->
                symbol.role().keyword().equals(keyword)
                    && !symbol.span().source().equals(model.source()));
        letters("");
      }
      default -> expression(before.get(before.size() - 1));
    }
  }

  private void expression(Token last) {
    if (last.is("^")) {
      add("σ", Kind.KEYWORD, "the value at σ(t)", "sigma", "σ");
    }
    if (last.kind() == Token.Kind.NUMBER || last.closes()) {
      words("connective", Kind.KEYWORD);
      return;
    }
    symbols(symbol -> true);
    for (Vocabulary.Word function : Vocabulary.of("function")) {
      if (model.symbol(Names.key(function.label())).isEmpty()) {
        add(
            function.label(),
            Kind.FUNCTION,
            function.form() + ": " + function.meaning(),
            function.label(),
            function.label() + "($1)");
      }
    }
    words("constant", Kind.KEYWORD);
    words("connective", Kind.KEYWORD);
    letters("");
  }

  private void statements() {
    for (Symbol state : model.symbols()) {
      if (state.expr() instanceof Expr.State place
          && model.states().get(place.index()).span().start() <= state.span().start()
          && model.states().get(place.index()).span().touches(state.span().end())) {
        add(
            state.name() + "^Δ",
            Kind.STATE,
            "the equation of " + state.name(),
            state.name(),
            state.name() + "^Δ = ");
      }
    }
    words("statement", Kind.KEYWORD);
    words("snippet", Kind.SNIPPET);
  }

  private void symbols(Predicate<Symbol> wanted) {
    for (Symbol symbol : model.symbols().stream().filter(wanted).toList()) {
      // Either spelling finds the name.
      boolean plainLetters = typed.text().chars().allMatch(c -> c < 128);
      add(
          symbol.name(),
          Kind.valueOf(symbol.role().name()),
          symbol.description(),
          plainLetters ? Names.spelledOut(symbol.name()) : Names.key(symbol.name()),
          symbol.name());
    }
  }

  /** Without a backslash, one letter is too little to guess from. */
  private void letters(String prefix) {
    Set<String> taken = found.stream().map(Completion::label).collect(Collectors.toSet());
    for (String letter :
        typed.text().length() > 1 || !prefix.isEmpty() ? Names.greekLetters() : List.<String>of()) {
      if (!taken.contains(letter)) {
        add(
            letter,
            Kind.LETTER,
            Names.spelledOut(letter),
            prefix + Names.spelledOut(letter),
            letter);
      }
    }
  }

  private void words(String section, Kind kind) {
    Vocabulary.of(section)
        .forEach(word -> add(word.label(), kind, word.meaning(), word.label(), word.form()));
  }

  private static String titleOf(String template) {
    return Library.template(template).orElseThrow().all(Statement.Header.class).get(0).title();
  }

  private void add(String label, Kind kind, String detail, String filter, String snippet) {
    found.add(new Completion(label, kind, detail, filter, snippet, typed));
  }
}
