package org.hilger.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.jspecify.annotations.Nullable;

/**
 * The findings under the mouse, and then the server's explanation. Eclipse asks off the UI thread.
 */
final class Hovers implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  private static final int PATIENCE_SECONDS = 5;

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    Region here = new Region(offset, 1);
    return Highlighter.tokensIn(viewer.getDocument(), here)
        .findFirst()
        .map(token -> new Region(token.offset, token.length))
        .orElse(here);
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    List<String> parts = new ArrayList<>();
    OpenModel.of(viewer.getDocument())
        .ifPresent(
            model -> {
              model
                  .problems()
                  .at(region.getOffset())
                  .forEach(
                      finding ->
                          parts.add(
                              "[" + finding.getCode().getLeft() + "] " + Problems.textOf(finding)));
              HoverParams request =
                  new HoverParams(model.id(), model.positionOf(region.getOffset()));
              Hover hover =
                  Server.INSTANCE
                      .ask(server -> server.getTextDocumentService().hover(request))
                      .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                      .exceptionally(problem -> null)
                      .join();
              Optional.ofNullable(hover)
                  .ifPresent(found -> parts.add(found.getContents().getRight().getValue().strip()));
            });
    return parts.isEmpty() ? null : String.join("\n\n", parts);
  }

  @Override
  @SuppressWarnings("InlineMeSuggester") // The interface deprecates it, and still demands it.
  @Deprecated
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return getHoverInfo2(viewer, region);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return parent -> new HoverBox(parent, false);
  }
}
