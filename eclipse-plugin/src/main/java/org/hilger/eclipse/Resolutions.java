package org.hilger.eclipse;

import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;

/** The quick fixes of a marker, in the editor and in the Problems view. */
public final class Resolutions implements IMarkerResolutionGenerator2 {
  private record Resolution(String label, Runnable action) implements IMarkerResolution {
    @Override
    public String getLabel() {
      return label;
    }

    @Override
    public void run(IMarker marker) {
      Ui.later(action);
    }
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return true;
  }

  /** The Problems view asks from a thread of its own. */
  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    return Display.getDefault()
        .<IMarkerResolution[], RuntimeException>syncCall(
            () ->
                OpenModel.all().stream()
                    .filter(model -> model.problems().owns(marker))
                    .flatMap(model -> resolutionsIn(model, marker))
                    .toArray(IMarkerResolution[]::new));
  }

  private static Stream<Resolution> resolutionsIn(OpenModel model, IMarker marker) {
    return model
        .problems()
        .fixes
        .of(marker)
        .map(
            actions ->
                actions.stream()
                    .map(
                        action ->
                            new Resolution(
                                action.getTitle(), () -> carryOut(action, model, marker))))
        .orElse(
            Stream.of(
                new Resolution("The fixes are being worked out; ask again in a moment", () -> {})));
  }

  private static void carryOut(CodeAction action, OpenModel model, IMarker marker) {
    Command command = action.getCommand();
    if (command != null) {
      var request = new ExecuteCommandParams(command.getCommand(), command.getArguments());
      Ui.when(
          Server.INSTANCE.ask(server -> server.getWorkspaceService().executeCommand(request)),
          shown -> {},
          Ui::complain);
    } else if (model
        .problems()
        .fixes
        .of(marker)
        .filter(current -> current.contains(action))
        .isPresent()) {
      // An edit is for the text that it was made from, and no later one.
      action.getEdit().getChanges().values().forEach(model::apply);
    }
  }
}
