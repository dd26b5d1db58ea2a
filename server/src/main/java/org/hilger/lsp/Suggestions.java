package org.hilger.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hilger.editing.Completer;
import org.hilger.editing.Completion;
import org.hilger.editing.Signature;

/** Completion and signature help in the protocol's terms. */
final class Suggestions {
  private Suggestions() {}

  /** The list is marked incomplete, since what is offered depends on the letters typed so far. */
  static CompletionList completions(Known known, Position position, Editor editor) {
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : Completer.at(known.model(), known.offsetOf(position))) {
      CompletionItem item = new CompletionItem(completion.label());
      item.setKind(kindOf(completion.kind(), editor));
      item.setDetail(completion.detail());
      item.setFilterText(completion.filter());
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      item.setInsertTextFormat(
          editor.takesSnippets() ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
      item.setTextEdit(
          Either.forLeft(
              new TextEdit(
                  Positions.rangeOf(completion.replaces()),
                  editor.takesSnippets() ? completion.snippet() : completion.plainText())));
      items.add(item);
    }
    return new CompletionList(true, items);
  }

  private static CompletionItemKind kindOf(Completion.Kind kind, Editor editor) {
    return switch (kind) {
      case STATE -> CompletionItemKind.Field;
      case PARAM ->
          editor.takesAnyCompletionKind() ? CompletionItemKind.Constant : CompletionItemKind.Value;
      case LET -> CompletionItemKind.Variable;
      case FUNCTION -> CompletionItemKind.Function;
      case KEYWORD -> CompletionItemKind.Keyword;
      case SNIPPET -> CompletionItemKind.Snippet;
      case TEMPLATE -> CompletionItemKind.Module;
      case LETTER -> CompletionItemKind.Text;
    };
  }

  static Optional<SignatureHelp> signature(Known known, Position position) {
    return Signature.at(known.model(), known.offsetOf(position))
        .map(
            signature ->
                new SignatureHelp(
                    List.of(
                        new SignatureInformation(
                            signature.label(),
                            signature.meaning(),
                            signature.parameters().stream()
                                .map(ParameterInformation::new)
                                .toList())),
                    0,
                    signature.active()));
  }
}
