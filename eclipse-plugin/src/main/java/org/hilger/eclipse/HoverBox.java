package org.hilger.eclipse;

import java.util.Objects;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Plain text in the editor's font, so that tables line up and a model's text stays text. */
final class HoverBox extends AbstractInformationControl {
  private static final int COLUMNS = 90;
  private static final int ROWS = 26;

  private final boolean scrolls;
  private @Nullable StyledText text;

  HoverBox(Shell parent, boolean scrolls) {
    super(parent, scrolls);
    this.scrolls = scrolls;
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    text =
        new StyledText(
            parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | (scrolls ? SWT.V_SCROLL : SWT.NONE));
    text.setFont(JFaceResources.getTextFont());
    text.setForeground(parent.getForeground());
    text.setBackground(parent.getBackground());
    text.setMargins(6, 4, 6, 4);
  }

  private StyledText text() {
    return Objects.requireNonNull(text);
  }

  @Override
  public void setInformation(String information) {
    text().setText(information);
  }

  @Override
  public boolean hasContents() {
    return text().getCharCount() > 0;
  }

  @Override
  public Point computeSizeConstraints(int columns, int rows) {
    int line = text().getLineHeight();
    return new Point(COLUMNS * line / 2, ROWS * line);
  }

  @Override
  public Point computeSizeHint() {
    Point most = computeSizeConstraints(COLUMNS, ROWS);
    int width = Math.min(most.x, text().computeSize(SWT.DEFAULT, SWT.DEFAULT).x);
    Point size = text().computeSize(width, SWT.DEFAULT);
    Rectangle trim = computeTrim();
    return new Point(size.x + trim.width, Math.min(most.y, size.y) + trim.height);
  }

  /** The box that takes this one's place when the mouse moves into it. */
  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return parent -> new HoverBox(parent, true);
  }
}
