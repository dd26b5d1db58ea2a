package org.hilger.eclipse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.BadPositionCategoryException;
import org.eclipse.jface.text.DefaultPositionUpdater;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;

/**
 * Colours a model by the server's tokens. Being installed is also how an editor makes itself known.
 */
public final class Highlighter extends PresentationReconciler
    implements IPresentationDamager, IPresentationRepairer {
  /** A coloured stretch. The document moves it along with the text until the next tokens come. */
  static final class Token extends org.eclipse.jface.text.Position {
    final String type;

    Token(int offset, int length, String type) {
      super(offset, length);
      this.type = type;
    }
  }

  private static final String TOKENS = "org.hilger.tokens";

  /** On a light background, and on a dark one. */
  private static final Map<String, List<Integer>> COLOURS =
      Map.of(
          "function", List.of(0x795E26, 0xDCDCAA),
          "enumMember", List.of(0x0070C1, 0x4FC1FF),
          "variable", List.of(0x001080, 0x9CDCFE),
          "keyword", List.of(0x7F0055, 0xCC6C1D),
          "comment", List.of(0x3F7F5F, 0x8A9A8A),
          "string", List.of(0xA31515, 0x17C6A3),
          "number", List.of(0x098658, 0xB5CEA8),
          "namespace", List.of(0x267F99, 0x4EC9B0));

  private static volatile List<String> legend = List.of();

  private @Nullable ITextViewer viewer;
  private @Nullable ViewerLink link;
  private @Nullable IDocument document;

  static void useLegend(SemanticTokensLegend given) {
    legend = given.getTokenTypes();
  }

  static void store(IDocument document, SemanticTokens tokens) {
    try {
      if (document.containsPositionCategory(TOKENS)) {
        document.removePositionCategory(TOKENS);
      } else {
        document.addPositionUpdater(new DefaultPositionUpdater(TOKENS));
      }
      document.addPositionCategory(TOKENS);
      List<Integer> data = tokens.getData();
      Position at = new Position(0, 0);
      for (int i = 0; i < data.size(); i += 5) {
        at =
            new Position(
                at.getLine() + data.get(i),
                (data.get(i) == 0 ? at.getCharacter() : 0) + data.get(i + 1));
        document.addPosition(
            TOKENS,
            new Token(Texts.offsetOf(document, at), data.get(i + 2), legend.get(data.get(i + 3))));
      }
    } catch (BadLocationException | BadPositionCategoryException e) {
      Ui.log(e);
    }
  }

  static Stream<Token> tokensIn(IDocument document, IRegion region) {
    try {
      return Stream.of(document.getPositions(TOKENS))
          .filter(token -> token.overlapsWith(region.getOffset(), region.getLength()))
          .map(Token.class::cast);
    } catch (BadPositionCategoryException e) {
      // The first tokens have not come yet.
      return Stream.of();
    }
  }

  @Override
  public void install(ITextViewer installed) {
    viewer = installed;
    setDamager(this, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(this, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(installed);
    link = ViewerLink.open(installed);
  }

  @Override
  public void uninstall() {
    if (link != null) {
      link.close();
    }
    link = null;
    viewer = null;
    super.uninstall();
  }

  @Override
  public void setDocument(IDocument current) {
    document = current;
  }

  @Override
  public IRegion getDamageRegion(
      ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
    return new Region(event.getOffset(), event.getText() == null ? 0 : event.getText().length());
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    if (viewer == null || document == null) {
      return;
    }
    int theme = Ui.isDark(viewer.getTextWidget()) ? 1 : 0;
    presentation.setDefaultStyleRange(
        new StyleRange(damage.getOffset(), damage.getLength(), null, null));
    int end = damage.getOffset();
    for (Token token : tokensIn(document, damage).toList()) {
      List<Integer> colours = COLOURS.get(token.type);
      // A token can start before the damage, and an edit can leave old ones on top of each other.
      int start = Math.max(end, token.offset);
      if (colours != null && start < token.offset + token.length) {
        int style = token.type.equals("keyword") ? SWT.BOLD : SWT.NORMAL;
        presentation.addStyleRange(
            new StyleRange(
                start,
                token.offset + token.length - start,
                Ui.colour(colours.get(theme)),
                null,
                style));
        end = token.offset + token.length;
      }
    }
  }
}
