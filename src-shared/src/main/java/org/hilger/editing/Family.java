package org.hilger.editing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Source;
import org.hilger.model.Lineage;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Statement;
import org.hilger.syntax.Token;

/**
 * The files that share a name: the furthest base that declares it, and all that extend that base.
 */
public final class Family {
  private final String key;
  private final Source root;
  private final Lineage.Reader reader;
  private final List<Model> members = new ArrayList<>();

  /** {@code others} are the files that may extend it. */
  public Family(Model model, Symbol symbol, Collection<Source> others, Lineage.Reader reader) {
    this.reader = reader;
    key = Names.key(symbol.name());
    root = rootOf(model, key);
    members.add(model);
    for (ParsedFile base : model.lineage().files().stream().skip(1).toList()) {
      admit(base.source());
    }
    for (Source other : others) {
      Cancellation.check();
      admit(other);
    }
  }

  private static Source rootOf(Model model, String key) {
    return model.lineage().files().stream()
        .filter(
            file ->
                file.all(Statement.Declaration.class).stream()
                    .anyMatch(line -> line.name().key().equals(key)))
        .reduce((nearer, further) -> further)
        .orElse(model.lineage().own())
        .source();
  }

  private void admit(Source source) {
    if (members.stream().noneMatch(member -> FileIdentity.areOne(member.source(), source))) {
      Model model = Analysis.of(source, reader, Overrides.NONE).model();
      if (model.lineage().files().stream()
          .anyMatch(file -> FileIdentity.areOne(file.source(), root))) {
        members.add(model);
      }
    }
  }

  public List<Navigation.Mention> mentions() {
    return members.stream()
        .flatMap(member -> Navigation.mentions(member).stream())
        .filter(mention -> Names.key(mention.symbol().name()).equals(key))
        .toList();
  }

  /** Why a name cannot be changed at all, if it cannot. */
  public static Optional<String> whyFixed(Model model, Symbol symbol) {
    Source root = rootOf(model, Names.key(symbol.name()));
    return root.isLibrary()
        ? Optional.of(
            symbol.name() + " belongs to the template " + root.name() + ", which cannot be changed")
        : Optional.empty();
  }

  /**
   * Throws {@link IllegalArgumentException}, with the reason, if the models would change their
   * meaning.
   */
  public List<Edit> rename(String name) {
    Source typed = Source.ofText("name", name);
    List<Token> tokens = Parser.tokensByStatement(typed).stream().flatMap(List::stream).toList();
    if (root.isLibrary()) {
      throw new IllegalArgumentException(
          "a name of the template " + root.name() + " cannot be changed");
    }
    if (tokens.size() != 1
        || tokens.get(0).kind() != Token.Kind.NAME
        || !tokens.get(0).span().text().equals(name)) {
      throw new IllegalArgumentException(
          "a name starts with a letter, and holds only letters, digits and _");
    }
    List<Edit> edits = mentions().stream().map(mention -> new Edit(mention.span(), name)).toList();
    for (Model member : members) {
      requireSameMeaning(member, Names.key(name), edits);
    }
    return edits;
  }

  /** The new name must not capture another's mentions, nor lose its own. */
  private void requireSameMeaning(Model before, String newKey, List<Edit> edits) {
    UnaryOperator<Source> edited =
        source ->
            Edit.apply(
                source,
                edits.stream()
                    .filter(edit -> FileIdentity.areOne(edit.span().source(), source))
                    .toList());
    Model after =
        Analysis.of(
                edited.apply(before.source()),
                path -> edited.apply(reader.read(path)),
                Overrides.NONE)
            .model();
    boolean taken = !newKey.equals(key) && before.symbol(newKey).isPresent();
    if (taken
        || Navigation.mentions(after).size() != Navigation.mentions(before).size()
        || after.diagnostics().size() > before.diagnostics().size()) {
      throw new IllegalArgumentException(
          newKey + " already means something in " + before.source().shortName());
    }
  }
}
