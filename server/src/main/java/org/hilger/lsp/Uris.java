package org.hilger.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file that an address names. Editors spell one address in many ways. */
final class Uris {
  private static final Pattern FILE =
      Pattern.compile("(?is)file:(?://(?:localhost|([^/]*)))?(/.*)");

  /** What some editors leave as it is, though a URI cannot hold it. */
  private static final Pattern UNESCAPED = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w/:.%-]");

  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");

  private Uris() {}

  static Optional<Path> pathOf(String uri) {
    Matcher parts = FILE.matcher(uri);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String host = Optional.ofNullable(parts.group(1)).orElse("");
    String path =
        UNESCAPED
            .matcher(parts.group(2))
            .replaceAll(raw -> ESCAPES.formatHex(raw.group().getBytes(StandardCharsets.UTF_8)));
    try {
      return Optional.of(Path.of(URI.create("file://" + host + path)).normalize());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static boolean areSame(String one, String other) {
    return one.equals(other) || (pathOf(one).isPresent() && pathOf(one).equals(pathOf(other)));
  }
}
