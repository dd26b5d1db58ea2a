package org.hilger.syntax;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** When two spellings are one name, and which name a misspelling is after. */
public final class Names {
  private static final String GREEK = "αβγδεζηθικλμνξοπρστυφχψω";
  private static final List<String> ENGLISH =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
                  + " sigma tau upsilon phi chi psi omega")
              .split(" "));

  private Names() {}

  /** The one spelling that stands for all of a name's: Gamma1, Γ1 and Γ₁ give Γ1. */
  public static String key(String spelling) {
    String name = Normalizer.normalize(spelling, Normalizer.Form.NFKC).replace('∆', 'Δ');
    StringBuilder key = new StringBuilder();
    int start = 0;
    for (int end = 1; end <= name.length(); end++) {
      if (end == name.length() || !continuesWord(name.charAt(end - 1), name.charAt(end))) {
        key.append(asGreek(name.substring(start, end)));
        start = end;
      }
    }
    return key.toString();
  }

  private static boolean continuesWord(char before, char next) {
    return Character.isLetter(before) && Character.isLowerCase(next);
  }

  private static String asGreek(String word) {
    char first = word.charAt(0);
    int index =
        first < 128 && word.length() > 1
            ? ENGLISH.indexOf(Character.toLowerCase(first) + word.substring(1))
            : -1;
    if (index < 0) {
      return word;
    }
    char letter = GREEK.charAt(index);
    return String.valueOf(Character.isUpperCase(first) ? Character.toUpperCase(letter) : letter);
  }

  /** The candidate that is a slip or two away, comparing Greek letters by their English names. */
  public static Optional<String> closest(String spelling, Collection<String> candidates) {
    String typed = inEnglish(spelling);
    int least = Math.min(3, (typed.length() + 1) / 3) + 1;
    String best = null;
    for (String candidate : candidates) {
      String other = inEnglish(candidate);
      if (Math.abs(other.length() - typed.length()) < least && typed.length() < 100) {
        int slips = slips(typed, other);
        if (slips < least && slips < Math.max(typed.length(), other.length())) {
          least = slips;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** "; did you mean …?", or nothing. */
  public static String suggestion(String spelling, Collection<String> candidates) {
    return closest(spelling, candidates).map(name -> "; did you mean " + name + "?").orElse("");
  }

  private static String inEnglish(String name) {
    return spelledOut(key(name).toLowerCase(Locale.ROOT));
  }

  /** With each Greek letter by its English name: Γ1 gives Gamma1. */
  public static String spelledOut(String name) {
    StringBuilder english = new StringBuilder();
    for (char c : key(name).toCharArray()) {
      int index = GREEK.indexOf(Character.toLowerCase(c));
      String word = index < 0 ? String.valueOf(c) : ENGLISH.get(index);
      english
          .append(Character.isUpperCase(c) ? Character.toUpperCase(word.charAt(0)) : word.charAt(0))
          .append(word.substring(1));
    }
    return english.toString();
  }

  /** Those that do not look like a Latin letter. */
  public static List<String> greekLetters() {
    return (GREEK.replace("ο", "") + "ΓΔΘΛΞΠΣΦΨΩ").chars().mapToObj(Character::toString).toList();
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
