package org.hilger.editing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.model.Model;
import org.hilger.syntax.Names;
import org.hilger.syntax.Token;

/** The function whose brackets the cursor is in, and which of its arguments is being typed. */
public record Signature(String label, String meaning, List<String> parameters, int active) {
  public static Optional<Signature> at(Model model, int offset) {
    List<Token> tokens = Typing.statementUpTo(model.source(), offset).orElse(List.of());
    int depth = 0;
    int commas = 0;
    for (int i = tokens.size() - 1; i > 0; i--) {
      Token token = tokens.get(i);
      depth += token.closes() ? 1 : token.opens() ? -1 : 0;
      commas += depth == 0 && token.is(",") ? 1 : 0;
      if (depth < 0) {
        Optional<Signature> found =
            token.is("(") ? of(tokens.get(i - 1), commas, model) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
        depth = 0;
        commas = 0;
      }
    }
    return Optional.empty();
  }

  private static Optional<Signature> of(Token name, int commas, Model model) {
    return Stream.concat(Vocabulary.of("function").stream(), Vocabulary.of("set").stream())
        .filter(word -> name.is(Names.key(word.label())) && model.symbol(name.text()).isEmpty())
        .findFirst()
        .map(
            word -> {
              String inside =
                  word.form().substring(word.form().indexOf('(') + 1, word.form().length() - 1);
              List<String> parameters =
                  inside.isEmpty() ? List.of() : List.of(inside.split(", ", -1));
              return new Signature(
                  word.form(),
                  word.meaning(),
                  parameters,
                  Math.max(0, Math.min(commas, parameters.size() - 1)));
            });
  }
}
