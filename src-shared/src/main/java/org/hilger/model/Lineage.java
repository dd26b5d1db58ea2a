package org.hilger.model;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilger.data.BadTable;
import org.hilger.data.TableFiles;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Table;
import org.hilger.syntax.Names;
import org.hilger.syntax.Node;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SourceFiles;
import org.hilger.syntax.Statement;

/** A file and all that it rests on: the files and templates that it extends, and their tables. */
public final class Lineage {
  /** Gives a file's text; an editor gives the unsaved one. */
  @FunctionalInterface
  public interface Reader {
    Source read(Path path) throws SourceFiles.Unreadable;
  }

  private static final int MAX_DEPTH = 32;

  private final List<ParsedFile> files = new ArrayList<>();
  private final Set<Path> basePaths = new LinkedHashSet<>();
  private final List<Diagnostic> errors = new ArrayList<>();
  private final Map<Node.Data, Table> tables = new HashMap<>();
  private final List<Span> lost = new ArrayList<>();
  private boolean whole = true;

  private Lineage() {}

  static Lineage of(Source source, Reader reader) {
    Lineage lineage = new Lineage();
    Optional<ParsedFile> next = Optional.of(Parser.parse(source));
    while (next.isPresent()) {
      ParsedFile file = next.get();
      lineage.files.add(file);
      lineage.errors.addAll(file.errors());
      lineage.lost.addAll(file.lost());
      file.all(Statement.Extends.class).stream()
          .skip(1)
          .map(Statement::span)
          .forEach(lineage.lost::add);
      Optional<Statement.Extends> base = lineage.only(file, Statement.Extends.class, "extends");
      next = base.flatMap(statement -> lineage.load(statement, reader));
      lineage.whole &= base.isPresent() == next.isPresent();
      lineage.only(file, Statement.Header.class, "model or template");
      lineage.only(file, Statement.Scale.class, "timescale");
    }
    // A table that a nearer file replaces need not exist.
    Set<String> declared = new HashSet<>();
    for (ParsedFile file : lineage.files) {
      for (Statement.Declaration declaration : file.all(Statement.Declaration.class)) {
        if (declared.add(declaration.name().key())
            && declaration.value() instanceof Node.Data data) {
          lineage.loadTable(data);
        }
      }
    }
    return lineage;
  }

  private <T extends Statement> Optional<T> only(ParsedFile file, Class<T> kind, String keyword) {
    List<T> all = file.all(kind);
    for (T extra : all.subList(Math.min(1, all.size()), all.size())) {
      String message =
          "a file has one "
              + keyword
              + " line, and there is one on line "
              + all.get(0).span().line();
      errors.add(Diagnostic.error(Code.DUPLICATE_NAME, extra.span(), message));
    }
    return all.stream().findFirst();
  }

  private Optional<ParsedFile> load(Statement.Extends base, Reader reader) {
    if (base.target().isEmpty()) {
      return Optional.empty();
    }
    try {
      if (files.size() > MAX_DEPTH) {
        throw new DiagnosticException(
            Code.LIMIT_EXCEEDED,
            base.targetSpan(),
            "'extends' may be nested " + MAX_DEPTH + " deep");
      }
      return Optional.of(base.quoted() ? Parser.parse(loadFile(base, reader)) : loadTemplate(base));
    } catch (DiagnosticException e) {
      errors.add(e.diagnostic());
    } catch (SourceFiles.Unreadable e) {
      errors.add(e.at(base.targetSpan(), base.targetSpan().excerpt()));
    }
    return Optional.empty();
  }

  private static ParsedFile loadTemplate(Statement.Extends base) {
    List<String> names = Library.names();
    return Library.template(base.target().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new DiagnosticException(
                    Diagnostic.error(
                            Code.UNKNOWN_NAME,
                            base.targetSpan(),
                            "the library has no template "
                                + base.targetSpan().excerpt()
                                + Names.suggestion(base.target(), names))
                        .withHelp(
                            "the templates are "
                                + String.join(", ", names)
                                + "; a file's name goes in quotes")));
  }

  /** A file that a line names, relative to that line's file. It throws if there is no such name. */
  private Path neighbour(String name, Span span) {
    // Both separators work everywhere, so that a model travels between systems.
    String target = name.replace('\\', '/');
    if (target.startsWith("//")) {
      throw new DiagnosticException(
          Code.UNREADABLE_FILE, span, "a file cannot be named by a network path");
    }
    try {
      Optional<Path> own = span.source().path();
      if (own.isEmpty() && !Path.of(target).isAbsolute()) {
        throw new DiagnosticException(
            Code.UNREADABLE_FILE,
            span,
            "save this model first: the name of a file is relative to it");
      }
      Path path = own.map(file -> file.resolveSibling(target)).orElse(Path.of(target)).normalize();
      basePaths.add(path.toAbsolutePath().normalize());
      return path;
    } catch (InvalidPathException e) {
      throw new DiagnosticException(Code.UNREADABLE_FILE, span, "this is no valid file name");
    }
  }

  private void loadTable(Node.Data data) {
    try {
      Table table =
          TableFiles.read(neighbour(data.file(), data.fileSpan()), data.column(), data.linear());
      tables.values().stream()
          .map(Table::firstDate)
          .filter(
              other ->
                  !other.isEmpty()
                      && !table.firstDate().isEmpty()
                      && !other.equals(table.firstDate()))
          .sorted()
          .findFirst()
          .ifPresent(
              other ->
                  errors.add(
                      Diagnostic.warning(
                              Code.NOT_IN_TIMESCALE,
                              data.span(),
                              "t = 0 is "
                                  + table.firstDate()
                                  + " in this table, but "
                                  + other
                                  + " in another")
                          .withHelp("start both tables with a row for the same date")));
      tables.put(data, table);

    } catch (DiagnosticException e) {
      errors.add(e.diagnostic());
    } catch (SourceFiles.Unreadable e) {
      errors.add(e.at(data.fileSpan(), data.fileSpan().excerpt()));
    } catch (BadTable e) {
      errors.add(
          Diagnostic.error(
              Code.UNREADABLE_FILE,
              data.span(),
              "cannot read " + data.fileSpan().excerpt() + ": " + e.getMessage()));
    }
  }

  /** Nothing if it could not be read, which is among the errors. */
  Optional<Table> table(Node.Data data) {
    return Optional.ofNullable(tables.get(data));
  }

  private Source loadFile(Statement.Extends base, Reader reader) throws SourceFiles.Unreadable {
    Path path = neighbour(base.target(), base.targetSpan());
    Path absolute = path.toAbsolutePath().normalize();
    if (files.stream()
        .flatMap(f -> f.source().path().stream())
        .anyMatch(p -> p.toAbsolutePath().normalize().equals(absolute))) {
      throw new DiagnosticException(
          Code.CYCLIC_DEFINITION,
          base.targetSpan(),
          base.targetSpan().excerpt() + " ends up extending itself");
    }
    return reader.read(path);
  }

  public ParsedFile own() {
    return files.get(0);
  }

  /** The file itself, then its base, and so on. */
  public List<ParsedFile> files() {
    return Collections.unmodifiableList(files);
  }

  /** The files whose change would change this model, also those that do not exist yet. */
  public Set<Path> basePaths() {
    return Collections.unmodifiableSet(basePaths);
  }

  public Optional<Statement.Extends> base() {
    return own().all(Statement.Extends.class).stream().findFirst();
  }

  /** Whether every base was found. */
  boolean isWhole() {
    return whole;
  }

  /** The lines that could not be read or followed, and may be part of the system. */
  List<Span> lost() {
    return lost;
  }

  List<Diagnostic> errors() {
    return errors;
  }

  /** 0 for the file itself and for text from outside, 1 for its base, and so on. */
  int depthOf(Source source) {
    return IntStream.range(0, files.size())
        .filter(i -> files.get(i).source().equals(source))
        .findFirst()
        .orElse(0);
  }

  /** The statements of one kind from the nearest file that has any. */
  public <T extends Statement> List<T> nearest(Class<T> kind) {
    return files.stream()
        .map(file -> file.all(kind))
        .filter(all -> !all.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** All statements, the furthest base's first. */
  List<Statement> inheritedFirst() {
    List<Statement> statements = new ArrayList<>();
    files.forEach(file -> statements.addAll(0, file.statements()));
    return statements;
  }

  /** Where something shows in the file itself: an inherited line stands on 'extends'. */
  public Span shown(Span span) {
    return depthOf(span.source()) == 0 ? span : base().map(Statement::span).orElse(span);
  }
}
