package org.hilger.eclipse;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** Content assist. The Generic Editor asks off the UI thread. */
public final class Completions implements IContentAssistProcessor {
  private static final int PATIENCE_SECONDS = 5;

  /**
   * A place in the list, which shows whichever match has that rank now. While the user types,
   * Eclipse only drops proposals, and cannot reorder them.
   */
  private record Proposal(Matches matches, int place, int start)
      implements ICompletionProposal, ICompletionProposalExtension2 {
    Optional<String> text() {
      return matches.get(place).map(item -> item.getTextEdit().getLeft().getNewText());
    }

    @Override
    public boolean validate(IDocument document, int offset, @Nullable DocumentEvent event) {
      Optional<String> typed = Texts.between(document, start, offset);
      typed.ifPresent(matches::narrowTo);
      return typed.isPresent() && place < matches.size();
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
      if (validate(viewer.getDocument(), offset, null)) {
        Texts.replace(
            viewer.getDocument(), new Region(start, offset - start), text().orElseThrow());
      }
    }

    @Override
    public void apply(IDocument document) {
      throw new UnsupportedOperationException("a proposal is applied at a viewer's caret");
    }

    @Override
    public @Nullable Point getSelection(IDocument document) {
      return text()
          .map(text -> new Point(start + text.length() - (text.endsWith("()") ? 1 : 0), 0))
          .orElse(null);
    }

    @Override
    public String getDisplayString() {
      return matches
          .get(place)
          .map(
              item ->
                  item.getLabel() + (item.getDetail().isEmpty() ? "" : " – " + item.getDetail()))
          .orElse("");
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public @Nullable Image getImage() {
      return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
      return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {}

    @Override
    public void unselected(ITextViewer viewer) {}
  }

  /** For Ctrl+Space in an open list, Eclipse names the offset where it opened, not the caret. */
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    OpenModel model = OpenModel.of(viewer.getDocument()).orElse(null);
    int caret = ViewerLink.caretInWordFrom(viewer, offset);
    List<CompletionItem> items = model == null ? List.of() : itemsAt(model, caret);
    if (model == null || items.isEmpty()) {
      return new ICompletionProposal[0];
    }
    int start = model.regionOf(items.get(0).getTextEdit().getLeft().getRange()).getOffset();
    Matches matches =
        new Matches(items, Texts.between(viewer.getDocument(), start, caret).orElse(""));
    return IntStream.range(0, matches.size())
        .mapToObj(place -> new Proposal(matches, place, start))
        .toArray(ICompletionProposal[]::new);
  }

  private static List<CompletionItem> itemsAt(OpenModel model, int offset) {
    CompletionParams request = new CompletionParams(model.id(), model.positionOf(offset));
    return Server.INSTANCE
        .ask(server -> server.getTextDocumentService().completion(request))
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .handle(
            (answer, problem) ->
                answer != null ? answer.getRight().getItems() : List.<CompletionItem>of())
        .join();
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'\\'};
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
