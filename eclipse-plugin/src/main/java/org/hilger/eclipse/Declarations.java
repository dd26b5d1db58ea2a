package org.hilger.eclipse;

import java.net.URI;
import java.util.Set;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Links each name to its declaration. The server is asked only once the link is followed. */
public final class Declarations extends AbstractHyperlinkDetector {
  private static final Set<String> NO_NAMES = Set.of("comment", "string", "keyword");

  private record Link(OpenModel model, IRegion region) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return region;
    }

    @Override
    public String getTypeLabel() {
      return "Hilger";
    }

    @Override
    public String getHyperlinkText() {
      return "Open Declaration";
    }

    @Override
    public void open() {
      openAt(model, region.getOffset());
    }
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    IDocument document = viewer.getDocument();
    OpenModel model = OpenModel.of(document).orElse(null);
    if (model == null) {
      return null;
    }
    IRegion word = wordAround(document.get(), region.getOffset());
    boolean mayBeName =
        word.getLength() > 0
            && Highlighter.tokensIn(document, word)
                .noneMatch(token -> NO_NAMES.contains(token.type));
    return mayBeName ? new IHyperlink[] {new Link(model, word)} : null;
  }

  /** From the text, since what has just been typed has no tokens yet. */
  private static IRegion wordAround(String text, int offset) {
    int start = offset;
    int end = offset;
    while (start > 0 && isInWord(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    while (end < text.length() && isInWord(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return new Region(start, end - start);
  }

  private static boolean isInWord(int character) {
    return Character.isUnicodeIdentifierPart(character)
        || Character.getType(character) == Character.OTHER_NUMBER;
  }

  private static void openAt(OpenModel model, int offset) {
    DefinitionParams request = new DefinitionParams(model.id(), model.positionOf(offset));
    model.whenCurrent(
        Server.INSTANCE.ask(server -> server.getTextDocumentService().definition(request)),
        places -> places.getLeft().forEach(Declarations::open));
  }

  private static void open(Location place) {
    try {
      if (IDE.openEditorOnFileStore(Ui.page(), EFS.getStore(URI.create(place.getUri())))
          instanceof ITextEditor editor) {
        IRegion region =
            Texts.regionOf(
                editor.getDocumentProvider().getDocument(editor.getEditorInput()),
                place.getRange());
        editor.selectAndReveal(region.getOffset(), region.getLength());
      }
    } catch (CoreException e) {
      Ui.complain("Hilger cannot open " + place.getUri() + ": " + e.getMessage());
    }
  }
}
