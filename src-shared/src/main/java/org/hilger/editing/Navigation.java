package org.hilger.editing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hilger.diagnostic.Span;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Token;

/** Where a model's names are declared and used. */
public final class Navigation {
  /** A place that names a symbol. */
  public record Mention(Span span, Symbol symbol) {}

  private Navigation() {}

  /** The mentions in the model's own file, in order, those in broken lines included. */
  public static List<Mention> mentions(Model model) {
    Map<String, Symbol> symbols = new HashMap<>();
    model.symbols().forEach(symbol -> symbols.put(Names.key(symbol.name()), symbol));
    Map<Span, String> uses = model.scope().uses();
    List<Mention> mentions = new ArrayList<>();
    for (List<Token> tokens : Parser.tokensByStatement(model.source())) {
      boolean broken = !Parser.isWellFormed(tokens);
      for (int i = 0; i < tokens.size(); i++) {
        Token token = tokens.get(i);
        Symbol symbol = token.kind() == Token.Kind.NAME ? symbols.get(token.text()) : null;
        if (symbol != null
            && (uses.containsKey(token.span()) || (broken && isPlainName(tokens, i)))) {
          mentions.add(new Mention(token.span(), symbol));
        }
      }
    }
    return mentions;
  }

  /** In a line that does not parse, leaves out what is likely a shift or a set. */
  private static boolean isPlainName(List<Token> tokens, int i) {
    Token token = tokens.get(i);
    boolean set =
        token.isOneOf(Set.of("R", "Z", "N", "P"))
            && (tokens.get(0).is("timescale") || (i > 0 && tokens.get(i - 1).is("in")));
    return !set && !(token.isOneOf(Set.of("σ", "Δ")) && i > 0 && tokens.get(i - 1).is("^"));
  }

  public static Optional<Mention> mentionAt(Model model, int offset) {
    return mentions(model).stream().filter(mention -> mention.span.touches(offset)).findFirst();
  }

  /** From a declaration it leads on to the one that it replaces, and from 'extends' to the base. */
  public static Optional<Span> definition(Model model, int offset) {
    if (model.lineage().base().filter(base -> base.span().touches(offset)).isPresent()) {
      return model.lineage().files().stream()
          .skip(1)
          .findFirst()
          .map(file -> new Span(file.source(), 0, 0));
    }
    return mentionAt(model, offset)
        .map(
            mention ->
                mention.span.equals(mention.symbol.span())
                    ? mention.symbol.replaced().orElse(mention.span)
                    : mention.symbol.span());
  }
}
