package org.hilger.interop;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.hilger.syntax.Names;

/** Gives each thing its own name if it can have it, and else one close to that. */
final class Naming {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  Naming(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(Names.key(name)));
  }

  /** Whether the name is free and well-formed, in which case it is now taken. */
  boolean claim(String name) {
    return name.equals(plain(name)) && taken.add(Names.key(name));
  }

  String near(String wanted) {
    String name = plain(wanted);
    String candidate = name;
    while (!claim(candidate)) {
      int suffix = lastSuffix.merge(name, 1, Integer::sum);
      candidate = name + "_" + (suffix == 1 ? "" : suffix);
    }
    return candidate;
  }

  /** Latin letters, digits and underscores, which every format takes. */
  static String plain(String name) {
    String letters = name.replaceAll("[^A-Za-z0-9_]+$", "").replaceAll("[^A-Za-z0-9_]+", "_");
    return letters.matches("[A-Za-z_].*") ? letters : "x" + letters;
  }
}
