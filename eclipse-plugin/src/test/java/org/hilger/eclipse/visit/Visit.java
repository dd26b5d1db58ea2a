package org.hilger.eclipse.visit;

import static org.hilger.eclipse.visit.User.expect;
import static org.hilger.eclipse.visit.User.inPopUps;
import static org.hilger.eclipse.visit.User.press;
import static org.hilger.eclipse.visit.User.screenshot;
import static org.hilger.eclipse.visit.User.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * One visit to a real workbench, as a user would make it. scripts/test-eclipse reads what it
 * prints.
 */
public final class Visit implements IStartup {
  private static final String HYPOTHESIS = "Γ2 < Γ1\n";

  private IWorkbenchPage page;
  private IFile file;
  private ITextEditor editor;
  private StyledText text;

  @Override
  public void earlyStartup() {
    new Thread(this::visit).start();
  }

  private void visit() {
    try {
      Optional.ofNullable(System.getProperty("visit.wire"))
          .ifPresent(java -> System.setProperty("java.home", java));
      open();
      if (Boolean.getBoolean("visit.broken")) {
        expect(
            "why the server cannot start",
            () ->
                inPopUps(Label.class)
                    .anyMatch(label -> label.getText().matches("(?s).*could not start: .*heap.*")));
        screenshot("cannot-start");
        press("Escape");
      } else if (System.getProperty("visit.wire") != null) {
        Desk desk = new Desk(page, file.getProject());
        new Completing(desk).run();
        new Following(desk).run();
      } else {
        read();
        plot();
        edit();
        surviveACrash();
      }
      System.out.println("VISIT PASSED");
    } catch (Exception | AssertionError e) {
      e.printStackTrace(System.out);
      try {
        screenshot("failure");
      } catch (Exception unseen) {
        unseen.printStackTrace(System.out);
      }
      Runtime.getRuntime().halt(1);
    }
    Display.getDefault()
        .asyncExec(
            () -> {
              page.closeAllEditors(false);
              PlatformUI.getWorkbench().close();
            });
  }

  private void open() throws Exception {
    ResourcesPlugin.getWorkspace().getRoot().setDefaultCharset("windows-1252", null);
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("modèles à essayer");
    project.create(null);
    project.open(null);
    project.setDefaultCharset("windows-1252", null);
    file = project.getFile("sica.hilger");
    file.create(Files.newInputStream(Path.of(System.getProperty("visit.model"))), true, null);
    page = ui(() -> PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage());
    ui(
        () -> {
          page.getWorkbenchWindow().getShell().setMaximized(true);
          Stream.of(page.getViewReferences()).forEach(page::hideView);
          page.showView(IPageLayout.ID_PROBLEM_VIEW);
          editor = (ITextEditor) IDE.openEditor(page, file);
          text = (StyledText) editor.getAdapter(Control.class);
          return text;
        });
  }

  private void read() throws Exception {
    expect(
        "the Generic Editor, with Greek letters",
        () ->
            editor.getSite().getId().endsWith("GenericEditor")
                && text.getText().contains(HYPOTHESIS));
    expect(
        "the markers on their terms",
        () -> isMarked("(γ + ν + d)*A^σ", "1.72") && isMarked("Γ2 < Γ1", "0.886"));
    expect(
        "three colours for a keyword, a parameter and a state",
        () ->
            Stream.of("param Λ", "Λ =", "S^Δ")
                    .map(this::colourOf)
                    .filter(Objects::nonNull)
                    .distinct()
                    .count()
                == 3);
    expect(
        "colours that suit the theme",
        () ->
            (colourOf("S^Δ").getHSB()[2] > 0.6)
                == System.getProperty("visit.theme").equals("dark"));
    hover("S = 1 -", "Eventual bounds [5615.38", "limsup S");
    screenshot("bounds");
    expect(
        "the verdicts as minings",
        () ->
            User.minings(editor).contains("✗ refuted")
                && User.minings(editor).contains("✓ proved"));
  }

  private void plot() throws Exception {
    select("simulate to 7", 0);
    expect("Simulate as a mining", () -> User.minings(editor).contains("Simulate"));
    User.repeatUntil(
        "the plot's view",
        () -> {
          Point line = placeOf("simulate to 7");
          User.pointAt(new Point(line.x + 15, line.y - ui(text::getLineHeight)));
          User.run("xdotool", "click", "1");
        },
        () -> page.findView("org.hilger.plot") != null);
    expectPlot("the plot, from the mining");
    ui(
        () -> {
          page.hideView(page.findView("org.hilger.plot"));
          page.activate(editor);
          return editor
              .getSite()
              .getService(IHandlerService.class)
              .executeCommand("org.hilger.simulate", null);
        });
    expectPlot("the plot, from the command");
    expect(
        "the Problems view",
        () ->
            User.inside(text.getShell(), Tree.class)
                .anyMatch(
                    tree -> {
                      Stream.of(tree.getItems())
                          .forEach(
                              group -> {
                                tree.notifyListeners(SWT.Expand, eventOn(group));
                                group.setExpanded(true);
                              });
                      return Stream.of(tree.getItems())
                          .flatMap(group -> Stream.of(group.getItems()))
                          .anyMatch(row -> row.getText().contains("0.886"));
                    }));
    hover(HYPOTHESIS, "[check-failed]", "Γ2 = b4 = 0.886", "let Γ2");
    screenshot("sica");
  }

  private static Event eventOn(Widget item) {
    Event event = new Event();
    event.item = item;
    return event;
  }

  private void expectPlot(String what) throws Exception {
    expect(
        what,
        () ->
            User.inside(text.getShell(), Label.class)
                .filter(label -> label.getText().endsWith(", on Z"))
                .flatMap(label -> User.inside(label.getParent(), Canvas.class))
                .anyMatch(
                    canvas ->
                        User.pixelsOf(canvas, new RGB(0x3D, 0x95, 0xCE)) > 50
                            && String.valueOf(canvas.getToolTipText())
                                .contains("S is eventually in [5615.38")));
  }

  private void edit() throws Exception {
    select(HYPOTHESIS, 3);
    press("Delete");
    press("greater");
    expect(
        "the marker go, in the unsaved text",
        () ->
            editor.isDirty()
                && !isMarked("Γ2 > Γ1", "0.886")
                && isMarked("(γ + ν + d)*A^σ", "1.72"));
    select("simulate to 7", 0);
    User.type("check 0<2 \\");
    // Eclipse drops a list that has not yet opened when the next key comes.
    expect("the Greek letters", () -> User.isListed("α – alpha"));
    User.type("bet");
    expect("β as a completion", () -> User.isListed("β – beta") && !User.isListed("α – alpha"));
    press("Return");
    press("Return");
    expect("a missing operator", () -> isMarked("2 β", "operator is missing"));
    expect(
        "its fix",
        () ->
            Stream.of(markers())
                .flatMap(marker -> Stream.of(IDE.getMarkerHelpRegistry().getResolutions(marker)))
                .anyMatch(fix -> fix.getLabel().equals("Insert *")));
    select("2 β", 1);
    press("ctrl+1");
    expect("the fix in the list", () -> User.isListed("Insert *"));
    screenshot("fix");
    press("Return");
    expect("the fixed text", () -> text.getText().contains("check 0<2*β\n"));
    press("ctrl+shift+f");
    expect("the formatted text", () -> text.getText().contains("check 0 < 2*β\n"));
    User.run("kill", "-STOP", "" + server().pid());
    ui(
        () -> {
          text.replaceTextRange(text.getText().indexOf("0 < 2*β") + 7, 0, " + Λ");
          return text;
        });
    select("0 < 2*β + Λ", 10);
    press("F3");
    Thread.sleep(500);
    User.run("kill", "-CONT", "" + server().pid());
    expect(
        "the declaration of a name that the server had not seen",
        () -> text.getLine(text.getLineAtOffset(text.getCaretOffset())).startsWith("param Λ"));
    press("ctrl+s");
    expect(
        "the file in UTF-8",
        () -> Files.readString(file.getLocation().toPath()).contains("check 0 < 2*β"));
  }

  static ProcessHandle server() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").endsWith(" lsp"))
        .findFirst()
        .orElseThrow();
  }

  private void surviveACrash() throws Exception {
    ProcessHandle server = server();
    User.run("kill", "-STOP", "" + server.pid());
    select("Γ2 > Γ1", 3);
    press("Delete");
    press("less");
    expect("typing while the server hangs", () -> text.getText().contains(HYPOTHESIS));
    server.destroyForcibly();
    expect("the marker from a new server", () -> isMarked("Γ2 < Γ1", "0.886"));
    ProcessHandle.current()
        .children()
        .forEach(child -> System.out.println("SERVER " + child.pid()));
  }

  private IMarker[] markers() throws CoreException {
    return file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO);
  }

  private boolean isMarked(String term, String words) throws CoreException {
    return Stream.of(markers())
        .anyMatch(
            marker ->
                marker.getAttribute(IMarker.MESSAGE, "").contains(words)
                    && text.getText()
                        .startsWith(term, marker.getAttribute(IMarker.CHAR_START, -1)));
  }

  private RGB colourOf(String words) {
    StyleRange style = text.getStyleRangeAtOffset(text.getText().indexOf(words));
    return style == null || style.foreground == null ? null : style.foreground.getRGB();
  }

  private void select(String words, int ahead) throws Exception {
    ui(
        () -> {
          page.activate(editor);
          editor.selectAndReveal(text.getText().indexOf(words) + ahead, 0);
          return text.setFocus();
        });
  }

  private Point placeOf(String words) throws Exception {
    return ui(
        () -> {
          Rectangle box =
              text.getTextBounds(text.getText().indexOf(words), text.getText().indexOf(words));
          return text.toDisplay(box.x + 3, box.y + box.height - text.getLineHeight() / 2);
        });
  }

  private void hover(String term, String... words) throws Exception {
    select(term, 0);
    User.repeatUntil(
        "a readable hover with " + words[0],
        () -> {
          User.pointAt(new Point(1, 1));
          User.pointAt(placeOf(term));
        },
        () ->
            inPopUps(StyledText.class)
                .anyMatch(
                    box ->
                        Stream.of(words).allMatch(box.getText()::contains)
                            && box.getSize().y > 5 * box.getLineHeight()
                            && box.getSize().x > 300));
  }
}
