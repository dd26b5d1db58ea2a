package org.hilger.eclipse.visit;

import static org.hilger.eclipse.visit.User.expect;
import static org.hilger.eclipse.visit.User.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IPath;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.IHandlerService;

/** The plot and the markers follow a model's files, and the model itself when it moves. */
record Following(Desk desk) {
  private static final String TANK =
      "timescale Z\nstate x = 0\nx^Δ = Λ - x^σ\ncheck Λ < 15\nsimulate to 40\n";
  private static final Pattern SYNC =
      Pattern.compile("\"textDocument/did(Open|Change|Close)\".*?\"uri\":\"([^\"]*)\"");

  void run() throws Exception {
    followFilesOnDisk();
    followMoves();
    openEachTextOnce();
  }

  private void followFilesOnDisk() throws Exception {
    Path table = desk.create("inflow.csv", inflow(10)).getLocation().toPath();
    Path base =
        desk.create("base.hilger", "data Λ = \"inflow.csv\" column \"v\"\n" + TANK)
            .getLocation()
            .toPath();
    IFile heir = desk.create("heir.hilger", "extends \"base.hilger\"\n");
    IEditorPart editor = simulate(heir);
    expectLevel(10, "the table");
    Files.writeString(table, inflow(20));
    expectLevel(20, "a table that another program has changed");
    expect(
        "the check fail with that table",
        () ->
            heir.findMaxProblemSeverity(IMarker.PROBLEM, true, IResource.DEPTH_ZERO)
                == IMarker.SEVERITY_ERROR);
    expect("that verdict as a mining", () -> User.minings(editor).contains("✗ refuted"));
    User.screenshot("table-changed");
    desk.setText("param Λ = 13\n" + TANK);
    expectLevel(13, "an unsaved text");
    ui(() -> desk.page().closeEditor(editor, false));
    expectLevel(20, "the file, once that text is given up");
    Files.writeString(base, "param Λ = 7\n" + TANK);
    expectLevel(7, "a changed base of a closed model");
  }

  private void followMoves() throws Exception {
    IProject project = desk.project().getWorkspace().getRoot().getProject("first");
    project.create(null);
    project.open(null);
    IFile file = new Desk(desk.page(), project).create("moving.hilger", "param Λ = 1\n" + TANK);
    IEditorPart editor = simulate(file);
    expectLevel(1, "a model that will move");

    file.move(IPath.fromOSString("moved.hilger"), true, null);
    editAs(editor, "/first/moved.hilger", 2);
    project.move(IPath.fromOSString("/second"), true, null);
    editAs(editor, "/second/moved.hilger", 3);

    editor.getSite().getShell().getDisplay().asyncExec(editor::doSaveAs);
    expect(
        "the Save As dialog",
        () ->
            User.inPopUps(Text.class)
                .anyMatch(box -> box.getText().equals("moved.hilger") && box.isFocusControl()));
    User.press("ctrl+a");
    User.type("copy.hilger");
    User.press("Return");
    editAs(editor, "/second/copy.hilger", 4);
  }

  private void editAs(IEditorPart editor, String path, int level) throws Exception {
    expect(
        "the editor turn to " + path,
        () ->
            editor.getEditorInput().getAdapter(IFile.class).getFullPath().toString().equals(path));
    desk.setText("param Λ = " + level + "\n" + TANK);
    expectLevel(level, path);
    expect("the minings of " + path, () -> User.minings(editor).contains("✓ proved"));
    User.screenshot("moved-" + level);
  }

  private void openEachTextOnce() throws Exception {
    IWorkbenchPage page = desk.page();
    ui(
        () ->
            page.openEditor(
                page.getActiveEditor().getEditorInput(),
                page.getActiveEditor().getSite().getId(),
                true,
                IWorkbenchPage.MATCH_NONE));
    desk.setText("param Λ = 5\n" + TANK);
    expectLevel(5, "a model in two editors");
    ProcessHandle first = Visit.server();
    requireOrderlyTexts(first);
    first.destroyForcibly();
    first.onExit().join();
    desk.setText("param Λ = 6\n" + TANK);
    expectLevel(6, "a new server");
    requireOrderlyTexts(Visit.server());
    System.out.println("SERVER " + Visit.server().pid());
  }

  /** A text is opened once, and changed or closed only while it is open. */
  private static void requireOrderlyTexts(ProcessHandle server) throws IOException {
    Path sent = Path.of(System.getProperty("visit.wire"), server.pid() + ".sent");
    Set<String> open = new HashSet<>();
    for (Matcher message = SYNC.matcher(Files.readString(sent)); message.find(); ) {
      String uri = message.group(2);
      boolean isInTurn =
          switch (message.group(1)) {
            case "Open" -> open.add(uri);
            case "Close" -> open.remove(uri);
            default -> open.contains(uri);
          };
      if (!isInTurn) {
        throw new AssertionError("did" + message.group(1) + " is out of turn for " + uri);
      }
    }
    if (open.isEmpty()) {
      throw new AssertionError("no text is open on the server");
    }
    System.out.println("seen: each text opened once");
  }

  private static String inflow(int value) {
    return "t,v\n0," + value + "\n40," + value + "\n";
  }

  private IEditorPart simulate(IFile model) throws Exception {
    IEditorPart editor = desk.open(model);
    ui(
        () ->
            editor
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand("org.hilger.simulate", null));
    return editor;
  }

  /** The bounds are asked for once the run is drawn. */
  private void expectLevel(int level, String source) throws Exception {
    String bounds = "x is eventually in [%d, %d]".formatted(level, level);
    expect(
        "the plot of " + source,
        () ->
            User.inside(desk.page().getWorkbenchWindow().getShell(), Canvas.class)
                .anyMatch(canvas -> bounds.equals(canvas.getToolTipText())));
  }
}
