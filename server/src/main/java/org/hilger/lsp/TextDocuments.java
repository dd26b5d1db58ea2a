package org.hilger.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.hilger.analysis.Explanation;
import org.hilger.analysis.Findings;
import org.hilger.analysis.Lens;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.editing.Navigation;
import org.hilger.report.Markup;
import org.hilger.syntax.Formatter;
import org.jspecify.annotations.Nullable;

/** Follows the text of documents, and hands out the requests about them. */
final class TextDocuments implements TextDocumentService {
  /** How long a request waits for verdicts before it answers without them. */
  private static final long HOVER_PATIENCE_MS = 1_500;

  private static final long LENS_PATIENCE_MS = 100;

  private final Documents documents;
  private final Editor editor;
  private final Watcher watcher;
  private final Renaming renaming;

  TextDocuments(Documents documents, Editor editor, Watcher watcher) {
    this.documents = documents;
    this.editor = editor;
    this.watcher = watcher;
    renaming = new Renaming(documents, editor);
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    documents.put(document.getUri(), document.getVersion(), document.getText());
    watcher.opened(document.getUri());
  }

  /** The server asks for whole texts, but follows a client that sends ranges all the same. */
  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Optional<Snapshot> before = documents.find(params.getTextDocument().getUri());
    String uri = before.map(Snapshot::uri).orElse(params.getTextDocument().getUri());
    String text = before.map(snapshot -> snapshot.source().text()).orElse("");
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      text =
          change.getRange() == null
              ? change.getText()
              : replace(text, change.getRange(), change.getText());
    }
    documents.put(
        uri,
        Objects.requireNonNullElse(
            params.getTextDocument().getVersion(), before.map(Snapshot::version).orElse(0)),
        text);
    watcher.edited(uri);
  }

  private static String replace(String text, Range range, String inserted) {
    Source source = Source.ofText("", text);
    return text.substring(0, Positions.offsetOf(range.getStart(), source))
        + inserted
        + text.substring(Positions.offsetOf(range.getEnd(), source));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.close(params.getTextDocument().getUri());
    watcher.fileChanged(params.getTextDocument().getUri());
  }

  /** Saving changes nothing: the open text is what counts. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {}

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return Futures.<@Nullable Hover>answer(
        () ->
            Known.await(documents, params.getTextDocument().getUri(), HOVER_PATIENCE_MS)
                .flatMap(known -> hover(known, params.getPosition()))
                .orElse(null));
  }

  private Optional<Hover> hover(Known known, Position position) {
    boolean markdown = editor.takesMarkdown();
    return Explanation.at(known.analysis(), known.findings(), known.offsetOf(position))
        .map(
            explanation -> {
              String text =
                  (markdown ? Markup.MARKDOWN : Markup.PLAIN)
                      .render(explanation.heading(), explanation.lines());
              return new Hover(
                  new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
                  Positions.rangeOf(explanation.span()));
            });
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    // A client that cannot be told to ask again would show "checking" for ever.
    long patience = editor.refreshesLenses() ? LENS_PATIENCE_MS : Known.UNTIL_VERIFIED;
    return Futures.answer(
        () ->
            Known.await(documents, params.getTextDocument().getUri(), patience)
                .map(TextDocuments::lenses)
                .orElse(List.of()));
  }

  private static List<CodeLens> lenses(Known known) {
    Optional<Findings> findings = known.findings();
    if (findings.isEmpty()) {
      known.snapshot().markLensesOutdated();
      // They may have come in just before the mark.
      CompletableFuture<Findings> late = known.snapshot().findings();
      findings =
          late.isDone() && !late.isCompletedExceptionally() ? Optional.of(late.join()) : findings;
    }
    List<CodeLens> lenses = new ArrayList<>();
    for (Lens lens : Lens.of(known.analysis(), findings)) {
      // Editors draw $(name) in a title as an icon.
      Command command = new Command(lens.title().replace("$(", "$\u200B("), "");
      if (lens.run().isPresent()) {
        command.setCommand(Workspace.SIMULATE);
        command.setArguments(
            List.of(Map.of("uri", known.snapshot().uri(), "run", lens.run().getAsInt())));
      }
      Position start = Positions.rangeOf(lens.span()).getStart();
      lenses.add(new CodeLens(new Range(start, start), command, null));
    }
    return lenses;
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return fromText(
        params.getTextDocument(),
        known -> Either.forRight(Suggestions.completions(known, params.getPosition(), editor)));
  }

  @Override
  public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return this.<@Nullable SignatureHelp>fromText(
        params.getTextDocument(),
        known -> Suggestions.signature(known, params.getPosition()).orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return fromText(
        params.getTextDocument(),
        known ->
            Either.forLeft(
                Navigation.definition(known.model(), known.offsetOf(params.getPosition()))
                    .map(documents.links()::locate)
                    .stream()
                    .toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return fromText(
        params.getTextDocument(),
        known ->
            renaming.references(
                known, params.getPosition(), params.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return fromText(
        params.getTextDocument(), known -> Renaming.highlights(known, params.getPosition()));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return fromText(
        params.getTextDocument(),
        known -> Either3.forFirst(Renaming.prepare(known, params.getPosition())));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    String uri = params.getTextDocument().getUri();
    return Futures.answer(
        () ->
            renaming.rename(
                Known.await(documents, uri, 0).orElseThrow(() -> Arguments.noDocument(uri)),
                params.getPosition(),
                params.getNewName()));
  }

  @SuppressWarnings("deprecation") // The protocol's own signature holds the older kind of symbol.
  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return fromText(params.getTextDocument(), known -> Annotations.outline(known, editor));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return fromText(params.getTextDocument(), known -> Annotations.colours(known, editor));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return answer(
        params.getTextDocument(),
        Known.UNTIL_VERIFIED,
        known -> Annotations.hints(known, params.getRange()));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return answer(
        params.getTextDocument(),
        HOVER_PATIENCE_MS,
        known -> Actions.of(known, params, documents, editor));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return fromText(
        params.getTextDocument(),
        known -> {
          Source source = known.snapshot().source();
          String text = Formatter.format(source);
          return text.equals(source.text())
              ? List.of()
              : List.of(
                  new TextEdit(
                      Positions.rangeOf(new Span(source, 0, source.text().length())), text));
        });
  }

  private <T extends @Nullable Object> CompletableFuture<T> fromText(
      TextDocumentIdentifier document, Function<Known, T> work) {
    return answer(document, 0, work);
  }

  /** Null if there is no such text, which the protocol allows for each of these requests. */
  @SuppressWarnings("NullAway") // LSP4J's signatures do not say so.
  private <T extends @Nullable Object> CompletableFuture<T> answer(
      TextDocumentIdentifier document, long patienceMs, Function<Known, T> work) {
    return Futures.answer(
        () -> Known.await(documents, document.getUri(), patienceMs).map(work).orElse(null));
  }
}
