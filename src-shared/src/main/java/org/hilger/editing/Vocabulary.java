package org.hilger.editing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilger.diagnostic.Resources;

/** The language's own words, with what completion and signature help say of each. */
final class Vocabulary {
  /** {@code form} is how it is written; in a snippet, ${1:x} is a place to fill in. */
  record Word(String label, String form, String meaning) {}

  private static final Map<String, List<Word>> SECTIONS = read();

  private Vocabulary() {}

  static List<Word> of(String section) {
    return Objects.requireNonNull(SECTIONS.get(section));
  }

  private static Map<String, List<Word>> read() {
    Map<String, List<Word>> sections = new HashMap<>();
    Resources.text(Vocabulary.class, "vocabulary.txt")
        .orElseThrow()
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" *; ", -1))
        .forEach(
            cells ->
                sections
                    .computeIfAbsent(cells[0], key -> new ArrayList<>())
                    .add(new Word(cells[1], cells[2].replace("\\n", "\n"), cells[3])));
    return sections;
  }
}
