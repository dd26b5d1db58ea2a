package org.hilger.eclipse;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.jface.text.BadLocationException;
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

  /** It stays in the list while the letters typed still match. */
  private record Proposal(CompletionItem item, int start)
      implements ICompletionProposal, ICompletionProposalExtension2 {
    String text() {
      return item.getTextEdit().getLeft().getNewText();
    }

    @Override
    public boolean validate(IDocument document, int offset, @Nullable DocumentEvent event) {
      try {
        String typed = document.get(start, offset - start);
        return item.getFilterText().regionMatches(true, 0, typed, 0, typed.length());
      } catch (BadLocationException e) {
        return false;
      }
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
      Texts.replace(viewer.getDocument(), new Region(start, offset - start), text());
    }

    @Override
    public void apply(IDocument document) {
      Texts.replace(
          document, Texts.regionOf(document, item.getTextEdit().getLeft().getRange()), text());
    }

    @Override
    public Point getSelection(IDocument document) {
      return new Point(start + text().length() - (text().endsWith("()") ? 1 : 0), 0);
    }

    @Override
    public String getDisplayString() {
      return item.getLabel() + (item.getDetail().isEmpty() ? "" : " – " + item.getDetail());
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

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return OpenModel.of(viewer.getDocument()).stream()
        .flatMap(
            model ->
                itemsAt(model, offset).stream()
                    .map(
                        item ->
                            new Proposal(
                                item,
                                model
                                    .regionOf(item.getTextEdit().getLeft().getRange())
                                    .getOffset())))
        .filter(proposal -> proposal.validate(viewer.getDocument(), offset, null))
        .toArray(ICompletionProposal[]::new);
  }

  private static List<CompletionItem> itemsAt(OpenModel model, int offset) {
    CompletionParams request = new CompletionParams(model.id(), model.positionOf(offset));
    return Server.INSTANCE
        .ask(server -> server.getTextDocumentService().completion(request))
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .handle(
            (answer, problem) ->
                problem == null ? answer.getRight().getItems() : List.<CompletionItem>of())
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
