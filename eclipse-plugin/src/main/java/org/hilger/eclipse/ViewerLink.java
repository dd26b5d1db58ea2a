package org.hilger.eclipse;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.swt.custom.CaretEvent;
import org.eclipse.swt.custom.CaretListener;
import org.eclipse.swt.custom.StyledText;
import org.jspecify.annotations.Nullable;

/** Keeps whatever document an editor shows open on the server, and gives the editor its hover. */
final class ViewerLink implements ITextInputListener, CaretListener {
  /** For threads that may not ask a widget. */
  private static final Map<ITextViewer, Integer> CARETS = new ConcurrentHashMap<>();

  private final ITextViewer viewer;
  private boolean isOpen = true;
  private Optional<String> formerUri = Optional.empty();

  private ViewerLink(ITextViewer viewer) {
    this.viewer = viewer;
  }

  static ViewerLink open(ITextViewer viewer) {
    ViewerLink link = new ViewerLink(viewer);
    viewer.addTextInputListener(link);
    viewer.getTextWidget().addCaretListener(link);
    link.inputDocumentChanged(null, viewer.getDocument());
    Ui.later(link::replaceHover);
    return link;
  }

  /** The caret, if it has moved on from an offset within one word; else that offset. */
  static int caretInWordFrom(ITextViewer viewer, int offset) {
    int caret = CARETS.getOrDefault(viewer, offset);
    return Texts.between(viewer.getDocument(), offset, caret)
        .filter(typed -> typed.matches("\\S+"))
        .map(typed -> caret)
        .orElse(offset);
  }

  @Override
  public void caretMoved(CaretEvent event) {
    CARETS.put(
        viewer,
        viewer instanceof ITextViewerExtension5 folded
            ? folded.widgetOffset2ModelOffset(event.caretOffset)
            : event.caretOffset);
  }

  /** The Generic Editor would merge this hover with the marker's into one too small to read. */
  private void replaceHover() {
    if (isOpen) {
      viewer.setTextHover(new Hovers(), IDocument.DEFAULT_CONTENT_TYPE);
    }
  }

  void close() {
    isOpen = false;
    inputDocumentAboutToBeChanged(viewer.getDocument(), null);
    viewer.removeTextInputListener(this);
    StyledText widget = viewer.getTextWidget();
    if (widget != null && !widget.isDisposed()) {
      widget.removeCaretListener(this);
    }
  }

  @Override
  public void inputDocumentAboutToBeChanged(@Nullable IDocument old, @Nullable IDocument next) {
    CARETS.remove(viewer);
    formerUri = OpenModel.of(old).map(OpenModel::uri);
    OpenModel.of(old).ifPresent(model -> model.detach(viewer));
  }

  @Override
  public void inputDocumentChanged(@Nullable IDocument old, @Nullable IDocument next) {
    if (next != null) {
      OpenModel.attach(viewer, next);
      // Eclipse has no event for Save As: the editor turns to another file with the same text.
      if (old != null && old.get().equals(next.get())) {
        OpenModel.of(next)
            .ifPresent(copy -> formerUri.ifPresent(uri -> PlotView.followMove(uri, copy.uri())));
      }
    }
  }
}
