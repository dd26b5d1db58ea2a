package org.hilger.eclipse;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextService;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Keeps the server and the plot informed of files on disk, and ends the server with the workbench.
 */
public final class Activator implements BundleActivator {
  private final IResourceChangeListener files = Activator::filesChanged;

  @Override
  public void start(BundleContext context) {
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(files, IResourceChangeEvent.POST_CHANGE);
    Ui.later(
        () ->
            PlatformUI.getWorkbench()
                .getService(IContextService.class)
                .activateContext("org.hilger.editing", new InModel()));
  }

  @Override
  public void stop(BundleContext context) {
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(files);
    Server.INSTANCE.stop();
  }

  private static void filesChanged(IResourceChangeEvent event) {
    List<FileEvent> changes = new ArrayList<>();
    try {
      event
          .getDelta()
          .accept(
              delta -> {
                URI location = delta.getResource().getLocationURI();
                boolean onlyMarkers =
                    delta.getKind() == IResourceDelta.CHANGED
                        && (delta.getFlags() & IResourceDelta.CONTENT) == 0;
                if (delta.getResource() instanceof IFile && location != null && !onlyMarkers) {
                  changes.add(new FileEvent(location.toString(), FileChangeType.Changed));
                }
                if ((delta.getFlags() & IResourceDelta.MOVED_TO) != 0
                    && delta.getResource() instanceof IFile old) {
                  IFile moved = old.getWorkspace().getRoot().getFile(delta.getMovedToPath());
                  Ui.later(() -> PlotView.followMove(old, moved));
                }
                return true;
              });
    } catch (CoreException e) {
      Ui.log(e);
    }
    if (!changes.isEmpty()) {
      Server.INSTANCE.tell(
          server ->
              server
                  .getWorkspaceService()
                  .didChangeWatchedFiles(new DidChangeWatchedFilesParams(changes)));
    }
  }
}
