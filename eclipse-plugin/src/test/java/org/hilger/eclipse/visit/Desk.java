package org.hilger.eclipse.visit;

import static org.hilger.eclipse.visit.User.ui;

import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;

/** The window and the project in which a visit makes models of its own. */
record Desk(IWorkbenchPage page, IProject project) {
  IFile create(String name, String text) throws Exception {
    IFile file = project.getFile(name);
    file.create(text.getBytes(StandardCharsets.UTF_8), IResource.FORCE, null);
    return file;
  }

  IEditorPart open(IFile file) throws Exception {
    return ui(() -> IDE.openEditor(page, file));
  }

  /** The active editor's. */
  StyledText text() {
    return (StyledText) page.getActiveEditor().getAdapter(Control.class);
  }

  /** Puts the caret at the end. */
  void setText(String text) throws Exception {
    ui(
        () -> {
          page.activate(page.getActiveEditor());
          text().replaceTextRange(0, text().getCharCount(), text);
          text().setSelection(text.length());
          return text().setFocus();
        });
  }
}
