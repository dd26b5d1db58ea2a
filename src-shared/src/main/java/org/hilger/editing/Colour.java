package org.hilger.editing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.model.Model;
import org.hilger.syntax.Names;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Token;

/** A stretch of one line, and what it is. */
public record Colour(Span span, Kind kind, boolean declares) {
  public enum Kind {
    STATE,
    PARAM,
    LET,
    KEYWORD,
    NUMBER,
    STRING,
    COMMENT,
    BASE
  }

  /** The declared names, in order. */
  public static List<Colour> ofNames(Model model) {
    return Navigation.mentions(model).stream()
        .map(
            mention ->
                new Colour(
                    mention.span(),
                    Kind.valueOf(mention.symbol().role().name()),
                    mention.span().equals(mention.symbol().span())))
        .toList();
  }

  /** Everything but the signs, for an editor that has no grammar of its own. */
  public static List<Colour> ofAll(Model model) {
    Source source = model.source();
    SortedMap<Integer, Colour> colours = new TreeMap<>();
    ofNames(model).forEach(name -> colours.put(name.span.start(), name));
    Set<String> words =
        Stream.of("property", "connective", "function", "constant", "set")
            .flatMap(section -> Vocabulary.of(section).stream())
            .map(word -> Names.key(word.label()))
            .collect(
                Collectors.toCollection(
                    () ->
                        new HashSet<>(
                            List.of(
                                "to", "not", "for", "infinity", "σ", "Δ", "R", "Z", "N", "D"))));
    int[] codeEnds =
        IntStream.rangeClosed(0, source.lineOf(source.text().length()))
            .map(source::lineStart)
            .toArray();
    for (List<Token> tokens : Parser.tokensByStatement(source)) {
      for (Token token : tokens) {
        codeEnds[source.lineOf(token.span().start())] = token.span().end();
        Kind kind =
            switch (token.kind()) {
              case NUMBER -> Kind.NUMBER;
              case STRING -> Kind.STRING;
              default ->
                  token.equals(tokens.get(0)) || token.isOneOf(words) || token.is("R+")
                      ? Kind.KEYWORD
                      : null;
            };
        kind =
            tokens.get(0).asKeyword().equals("extends") && !token.equals(tokens.get(0))
                ? Kind.BASE
                : kind;
        if (kind != null && token.span().end() > token.span().start()) {
          colours.putIfAbsent(token.span().start(), new Colour(token.span(), kind, false));
        }
      }
    }
    for (int line = 0; line < codeEnds.length; line++) {
      int start =
          codeEnds[line]
              + source.text().substring(codeEnds[line], source.lineEnd(line)).indexOf('#');
      if (start >= codeEnds[line]) {
        colours.put(
            start, new Colour(new Span(source, start, source.lineEnd(line)), Kind.COMMENT, false));
      }
    }
    return List.copyOf(colours.values());
  }
}
