package org.hilger.eclipse.visit;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension2;
import org.eclipse.jface.text.source.inlined.LineHeaderAnnotation;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;

/** A user's hands and eyes: real mouse and key events, and what the widgets then hold. */
final class User {
  interface Gesture {
    void make() throws Exception;
  }

  private static final int ATTEMPTS = 15;
  private static final long ATTEMPT_MS = 6_000;

  private User() {}

  static <T> T ui(Callable<T> work) throws Exception {
    return Display.getDefault().<T, Exception>syncCall(work::call);
  }

  static void expect(String what, Callable<Boolean> isSeen) throws Exception {
    repeatUntil(what, () -> {}, isSeen);
  }

  /** For the mouse, since Eclipse misses it while lines move or are yet to be drawn. */
  static void repeatUntil(String what, Gesture gesture, Callable<Boolean> isSeen) throws Exception {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      gesture.make();
      long deadline = System.currentTimeMillis() + ATTEMPT_MS;
      for (; System.currentTimeMillis() < deadline; Thread.sleep(100)) {
        if (ui(isSeen)) {
          System.out.println("seen: " + what);
          return;
        }
      }
    }
    throw new AssertionError("not seen: " + what);
  }

  static void run(String... command) throws Exception {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new AssertionError(String.join(" ", command));
    }
  }

  static void press(String key) throws Exception {
    run("xdotool", "key", key);
  }

  static void type(String letters) throws Exception {
    run("xdotool", "type", "--delay", "60", letters);
  }

  static void pointAt(Point place) throws Exception {
    run(
        "xdotool",
        "mousemove",
        "" + (place.x - 1),
        "" + place.y,
        "sleep",
        "0.2",
        "mousemove",
        "" + place.x,
        "" + place.y);
  }

  static void screenshot(String name) throws Exception {
    String folder = System.getProperty("visit.screenshots", "");
    if (!folder.isEmpty()) {
      Thread.sleep(500);
      run(
          "import",
          "-window",
          "root",
          folder + "/eclipse-" + name + "-" + System.getProperty("visit.theme") + ".png");
    }
  }

  static <T> Stream<T> inside(Control root, Class<T> kind) {
    Stream<T> children =
        root instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(child -> inside(child, kind))
            : Stream.of();
    return kind.isInstance(root) && root.isVisible()
        ? Stream.concat(Stream.of(kind.cast(root)), children)
        : children;
  }

  /** The widgets in every window but the workbench's own. */
  static <T> Stream<T> inPopUps(Class<T> kind) {
    Shell main = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
    return Stream.of(Display.getDefault().getShells())
        .filter(shell -> !shell.equals(main))
        .flatMap(shell -> inside(shell, kind));
  }

  static boolean isListed(String words) {
    return inPopUps(Table.class)
        .flatMap(table -> Stream.of(table.getItems()))
        .anyMatch(item -> item.getText().contains(words));
  }

  /** The line of a pop-up list that Enter would take. */
  static String chosenInList() {
    return inPopUps(Table.class)
        .flatMap(table -> Stream.of(table.getSelection()))
        .map(TableItem::getText)
        .findFirst()
        .orElse("");
  }

  /** The labels that an editor has attached to its lines. */
  static String minings(IEditorPart editor) throws ReflectiveOperationException {
    StringBuilder labels = new StringBuilder();
    var annotations = ((ISourceViewer) editor.getAdapter(ITextViewer.class)).getAnnotationModel();
    var visual =
        ((ISourceViewerExtension2) editor.getAdapter(ITextViewer.class)).getVisualAnnotationModel();
    for (var all = (visual == null ? annotations : visual).getAnnotationIterator();
        all.hasNext(); ) {
      if (all.next() instanceof LineHeaderAnnotation header) {
        var field = header.getClass().getDeclaredField("fMinings");
        field.setAccessible(true);
        ((List<?>) field.get(header))
            .forEach(mining -> labels.append(((ICodeMining) mining).getLabel()));
      }
    }
    return labels.toString();
  }

  /** How many pixels of a control have a colour, on the screen. */
  static long pixelsOf(Control control, RGB colour) {
    Image image = new Image(control.getDisplay(), control.getSize().x, control.getSize().y);
    Point corner = control.toDisplay(0, 0);
    GC gc = new GC(control.getDisplay());
    gc.copyArea(image, corner.x, corner.y);
    gc.dispose();
    ImageData data = image.getImageData();
    image.dispose();
    return IntStream.range(0, data.width * data.height)
        .filter(
            i -> data.palette.getRGB(data.getPixel(i % data.width, i / data.width)).equals(colour))
        .count();
  }
}
