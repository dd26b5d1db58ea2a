package org.hilger.lsp;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.diagnostic.Source;
import org.hilger.editing.Family;
import org.hilger.editing.Navigation;
import org.hilger.model.Model;

/** References and renaming, across the files of the workspace. */
final class Renaming {
  private static final int MAX_OMISSIONS_NAMED = 3;

  private final Documents documents;
  private final Editor editor;

  Renaming(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  List<Location> references(Known known, Position position, boolean withDeclarations) {
    return familyAt(known, position).stream()
        .flatMap(family -> family.mentions().stream())
        .filter(mention -> withDeclarations || !mention.span().equals(mention.symbol().span()))
        .map(mention -> documents.links().locate(mention.span()))
        .toList();
  }

  static List<DocumentHighlight> highlights(Known known, Position position) {
    return Navigation.mentionAt(known.model(), known.offsetOf(position)).stream()
        .flatMap(
            here ->
                Navigation.mentions(known.model()).stream()
                    .filter(other -> other.symbol().span().equals(here.symbol().span())))
        .map(mention -> new DocumentHighlight(Positions.rangeOf(mention.span())))
        .toList();
  }

  static Range prepare(Known known, Position position) {
    Navigation.Mention mention =
        Navigation.mentionAt(known.model(), known.offsetOf(position)).orElseThrow(Renaming::noName);
    Optional<String> reason = Family.whyFixed(known.model(), mention.symbol());
    if (reason.isPresent()) {
      throw Futures.error(ResponseErrorCode.RequestFailed, reason.get());
    }
    return Positions.rangeOf(mention.span());
  }

  WorkspaceEdit rename(Known known, Position position, String name) {
    try {
      return documents
          .links()
          .convert(familyAt(known, position).orElseThrow(Renaming::noName).rename(name.strip()));
    } catch (IllegalArgumentException e) {
      throw Futures.error(ResponseErrorCode.RequestFailed, String.valueOf(e.getMessage()));
    }
  }

  private static RuntimeException noName() {
    return Futures.error(
        ResponseErrorCode.RequestFailed, "only a parameter, a state or a let can be renamed");
  }

  private Optional<Family> familyAt(Known known, Position position) {
    return Navigation.mentionAt(known.model(), known.offsetOf(position))
        .map(
            mention ->
                new Family(
                    known.model(), mention.symbol(), neighbours(known.model()), documents::read));
  }

  private List<Source> neighbours(Model model) {
    ModelSearch search = new ModelSearch(model, documents, editor.folders().paths());
    List<String> omissions = search.omissions();
    if (!omissions.isEmpty()) {
      int named = Math.min(MAX_OMISSIONS_NAMED, omissions.size());
      String warning =
          "Some uses of this name may have been missed. "
              + String.join(" ", omissions.subList(0, named))
              + (named < omissions.size() ? " Other places were left out too." : "");
      editor.client().showMessage(new MessageParams(MessageType.Warning, warning));
    }
    return search.found();
  }
}
