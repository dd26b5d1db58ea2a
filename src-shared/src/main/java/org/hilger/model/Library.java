package org.hilger.model;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Resources;
import org.hilger.diagnostic.Source;

/** The templates that ship with Hilger. They are model text, listed in an index beside them. */
public final class Library {
  private Library() {}

  public static List<String> names() {
    return resource("index.txt").orElseThrow().lines().toList();
  }

  public static Optional<Source> template(String name) {
    return names().contains(name)
        ? resource(name + ".hilger").map(text -> Source.ofLibrary(name, text))
        : Optional.empty();
  }

  private static Optional<String> resource(String file) {
    return Resources.text(Library.class, "library/" + file);
  }
}
