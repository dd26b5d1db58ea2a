package org.hilger.eclipse;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.jspecify.annotations.Nullable;

/** Keeps whatever document an editor shows open on the server, and gives the editor its hover. */
final class ViewerLink implements ITextInputListener {
  private final ITextViewer viewer;
  private boolean isOpen = true;

  private ViewerLink(ITextViewer viewer) {
    this.viewer = viewer;
  }

  static ViewerLink open(ITextViewer viewer) {
    ViewerLink link = new ViewerLink(viewer);
    viewer.addTextInputListener(link);
    link.inputDocumentChanged(null, viewer.getDocument());
    Ui.later(link::replaceHover);
    return link;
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
  }

  @Override
  public void inputDocumentAboutToBeChanged(@Nullable IDocument old, @Nullable IDocument next) {
    OpenModel.of(old).ifPresent(model -> model.detach(viewer));
  }

  @Override
  public void inputDocumentChanged(@Nullable IDocument old, @Nullable IDocument next) {
    if (next != null) {
      OpenModel.attach(viewer, next);
    }
  }
}
