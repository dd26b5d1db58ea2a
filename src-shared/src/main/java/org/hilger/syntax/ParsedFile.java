package org.hilger.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/**
 * A file's statements and its syntax errors.
 *
 * @param lost the statements that could not be read, and may be part of the system
 * @param mentions how often each name's key occurs, broken statements included
 */
public record ParsedFile(
    Source source,
    List<Statement> statements,
    List<Diagnostic> errors,
    List<Span> lost,
    Map<String, Integer> mentions,
    Set<Code> allowed) {
  public boolean allows(Code code) {
    return allowed.contains(code);
  }

  public <T extends Statement> List<T> all(Class<T> kind) {
    return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public boolean isTemplate() {
    return all(Statement.Header.class).stream().anyMatch(Statement.Header::template);
  }
}
