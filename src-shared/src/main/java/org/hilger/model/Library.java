package org.hilger.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hilger.diagnostic.Resources;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.Parser;

/** The templates that ship with Hilger. They are model text, listed in an index beside them. */
public final class Library {
  private static final List<String> NAMES = resource("index.txt").lines().toList();
  private static final Map<String, ParsedFile> PARSED = new ConcurrentHashMap<>();

  private Library() {}

  public static List<String> names() {
    return NAMES;
  }

  /** Each is parsed once, and not at every keystroke. */
  public static Optional<ParsedFile> template(String name) {
    return NAMES.contains(name)
        ? Optional.of(PARSED.computeIfAbsent(name, Library::parse))
        : Optional.empty();
  }

  private static ParsedFile parse(String name) {
    return Parser.parse(Source.ofLibrary(name, resource(name + ".hilger")));
  }

  private static String resource(String file) {
    return Resources.text(Library.class, "library/" + file).orElseThrow();
  }
}
