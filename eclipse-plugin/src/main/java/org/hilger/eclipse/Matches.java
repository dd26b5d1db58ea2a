package org.hilger.eclipse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CompletionItem;

/** One answer's completions, narrowed and ordered anew by the letters that are typed after it. */
final class Matches {
  private final List<CompletionItem> offered;
  private final String asked;
  private String typed;
  private List<CompletionItem> ranked;

  /** {@code asked} is what had been typed when the server was asked. */
  Matches(List<CompletionItem> offered, String asked) {
    this.offered = offered;
    this.asked = asked;
    typed = asked;
    ranked = rank(asked);
  }

  synchronized void narrowTo(String letters) {
    if (!letters.equals(typed)) {
      typed = letters;
      ranked = rank(letters);
    }
  }

  synchronized int size() {
    return ranked.size();
  }

  synchronized Optional<CompletionItem> get(int place) {
    return ranked.stream().skip(place).findFirst();
  }

  private List<CompletionItem> rank(String letters) {
    List<CompletionItem> matches =
        offered.stream()
            .filter(
                item -> item.getFilterText().regionMatches(true, 0, letters, 0, letters.length()))
            .sorted(
                Comparator.comparing((CompletionItem item) -> !item.getFilterText().equals(letters))
                    .thenComparing(item -> !item.getFilterText().startsWith(letters)))
            .toList();
    // The server offers more for more letters: γ for gam, but only Gamma for g. An empty list makes
    // Eclipse ask again.
    boolean mayLackTheBest =
        !letters.equals(asked)
            && matches.stream().noneMatch(item -> item.getFilterText().startsWith(letters));
    return mayLackTheBest ? List.of() : matches;
  }
}
