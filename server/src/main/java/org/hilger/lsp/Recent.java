package org.hilger.lsp;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One value for each of the last few documents that were given one. */
final class Recent<T> {
  private static final int MAX_DOCUMENTS = 8;

  private final Map<String, T> values = new LinkedHashMap<>();

  synchronized void put(String uri, T value) {
    remove(uri);
    values.put(uri, value);
    if (values.size() > MAX_DOCUMENTS) {
      values.remove(values.keySet().iterator().next());
    }
  }

  synchronized Optional<T> get(String uri) {
    return values.keySet().stream()
        .filter(known -> Uris.areSame(known, uri))
        .findFirst()
        .map(values::get);
  }

  synchronized void remove(String uri) {
    values.keySet().removeIf(known -> Uris.areSame(known, uri));
  }

  /** Whether the document still had this value. */
  synchronized boolean remove(String uri, T value) {
    return values.remove(uri, value);
  }

  synchronized Map<String, T> all() {
    return Map.copyOf(values);
  }
}
