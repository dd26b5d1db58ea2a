package org.hilger.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.lsp4j.Diagnostic;
import org.jspecify.annotations.Nullable;

/** A model's diagnostics as markers, or as bare underlines for a file outside the workspace. */
final class Problems {
  static final String MARKER = "org.hilger.problem";

  private static final List<String> UNDERLINES = List.of("info", "warning", "error");

  final FetchedFixes fixes;
  private final OpenModel model;
  private final ITextFileBuffer buffer;
  private final @Nullable IFile file;
  private final Job marking = Job.createSystem("Hilger markers", (ICoreRunnable) this::mark);
  private final List<Annotation> underlines = new ArrayList<>();
  private volatile List<Diagnostic> diagnostics = List.of();
  private volatile List<Map<String, Object>> markers = List.of();

  Problems(OpenModel model, ITextFileBuffer buffer) {
    this.model = model;
    fixes = new FetchedFixes(model);
    this.buffer = buffer;
    file =
        buffer.getLocation() == null
            ? null
            : FileBuffers.getWorkspaceFileAtLocation(buffer.getLocation());
  }

  void show(List<Diagnostic> current) {
    fixes.outdate();
    diagnostics = current;
    if (file == null) {
      underline();
      return;
    }
    markers = IntStream.range(0, current.size()).mapToObj(this::attributesOf).toList();
    marking.schedule();
    fixes.fetchSoon(current);
  }

  private Map<String, Object> attributesOf(int index) {
    Diagnostic diagnostic = diagnostics.get(index);
    IRegion region = model.regionOf(diagnostic.getRange());
    return Map.of(
        IMarker.MESSAGE, textOf(diagnostic).lines().findFirst().orElse(""),
        IMarker.SEVERITY, severityOf(diagnostic),
        IMarker.LINE_NUMBER, diagnostic.getRange().getStart().getLine() + 1,
        IMarker.CHAR_START, region.getOffset(),
        IMarker.CHAR_END, region.getOffset() + region.getLength(),
        IMarker.SOURCE_ID, diagnostic.getCode().getLeft());
  }

  private static int severityOf(Diagnostic diagnostic) {
    return switch (diagnostic.getSeverity()) {
      case Error -> IMarker.SEVERITY_ERROR;
      case Warning -> IMarker.SEVERITY_WARNING;
      default -> IMarker.SEVERITY_INFO;
    };
  }

  static String textOf(Diagnostic diagnostic) {
    return diagnostic.getMessage().getLeft();
  }

  private void mark(IProgressMonitor monitor) throws CoreException {
    IFile target = Objects.requireNonNull(file);
    ICoreRunnable replace =
        unused -> {
          if (target.exists()) {
            target.deleteMarkers(MARKER, false, IResource.DEPTH_ZERO);
            for (Map<String, Object> attributes : markers) {
              target.createMarker(MARKER, attributes);
            }
          }
        };
    target.getWorkspace().run(replace, null, IWorkspace.AVOID_UPDATE, monitor);
  }

  private void underline() {
    IAnnotationModel annotations = buffer.getAnnotationModel();
    if (annotations == null) {
      return;
    }
    underlines.forEach(annotations::removeAnnotation);
    underlines.clear();
    for (Diagnostic diagnostic : diagnostics) {
      IRegion region = model.regionOf(diagnostic.getRange());
      Annotation underline =
          new Annotation(
              "org.eclipse.ui.workbench.texteditor." + UNDERLINES.get(severityOf(diagnostic)),
              false,
              textOf(diagnostic));
      annotations.addAnnotation(
          underline, new org.eclipse.jface.text.Position(region.getOffset(), region.getLength()));
      underlines.add(underline);
    }
  }

  List<Diagnostic> at(int offset) {
    return diagnostics.stream()
        .filter(
            diagnostic ->
                TextUtilities.overlaps(
                    model.regionOf(diagnostic.getRange()), new Region(offset, 1)))
        .toList();
  }

  boolean owns(IMarker marker) {
    return marker.getResource().equals(file);
  }
}
