package org.hilger.eclipse.visit;

import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.eclipse.ui.PlatformUI;

/** A user's hands and eyes: real mouse and key events, and what the widgets then hold. */
final class User {
  private static final long PATIENCE_MS = 60_000;

  private User() {}

  static <T> T ui(Callable<T> work) throws Exception {
    return Display.getDefault().<T, Exception>syncCall(work::call);
  }

  static void expect(String what, Callable<Boolean> isSeen) throws Exception {
    for (long deadline = System.currentTimeMillis() + PATIENCE_MS; !ui(isSeen); Thread.sleep(100)) {
      if (System.currentTimeMillis() > deadline) {
        throw new AssertionError("not seen: " + what);
      }
    }
    System.out.println("seen: " + what);
  }

  static void run(String... command) throws Exception {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new AssertionError(String.join(" ", command));
    }
  }

  static void press(String key) throws Exception {
    run("xdotool", "key", key);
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
