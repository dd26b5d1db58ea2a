package org.hilger.eclipse;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The run that was asked for last, with its proved bounds. It follows the model and its files. */
public final class PlotView extends ViewPart {
  private static final String ID = "org.hilger.plot";

  /** A quicker run leaves the caption alone, which would only flash. */
  private static final int BUSY_AFTER_MS = 400;

  private static @Nullable PlotView shown;

  private final List<CompletableFuture<?>> pending = new ArrayList<>();
  private @Nullable Label caption;
  private @Nullable PlotCanvas canvas;
  private JsonObject request = new JsonObject();
  private List<IFile> files = List.of();
  private boolean isBusy;
  private int round;

  static void open(JsonObject run) {
    try {
      if (Ui.page().showView(ID, null, IWorkbenchPage.VIEW_VISIBLE) instanceof PlotView view) {
        view.request = run.deepCopy();
        view.request.add("run", Objects.requireNonNullElse(run.get("run"), new JsonPrimitive(0)));
        Objects.requireNonNull(view.canvas).show(null);
        view.say("Simulating…");
        view.simulate(run.get("uri").getAsString());
      }
    } catch (PartInitException e) {
      Ui.complain("Hilger cannot open its plot: " + e.getMessage());
    }
  }

  /** Runs again, if this is the model that is shown. */
  static void follow(String uri) {
    if (shown != null && shown.shows(uri)) {
      shown.simulate();
    }
  }

  static void followMove(String from, String to) {
    if (shown != null && shown.shows(from)) {
      shown.simulate(to);
    }
  }

  /** A file that has moved with its project no longer knows where it was on disk. */
  static void followMove(IFile from, IFile to) {
    if (shown != null && shown.files.contains(from) && to.getLocationURI() != null) {
      shown.simulate(to.getLocationURI().toString());
    }
  }

  static void runAgain() {
    if (shown != null && shown.request.has("uri")) {
      shown.simulate();
    }
  }

  private static void remember(@Nullable PlotView view) {
    shown = view;
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.swtDefaults().applyTo(parent);
    caption = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(caption);
    canvas = new PlotCanvas(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas.control());
    say("Click Simulate in a model.");
    remember(this);
  }

  private boolean shows(String uri) {
    return new JsonPrimitive(uri).equals(request.get("uri"));
  }

  private void simulate(String uri) {
    request.addProperty("uri", uri);
    files =
        List.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(URI.create(uri)));
    simulate();
  }

  private void simulate() {
    cancel();
    PlotCanvas plot = Objects.requireNonNull(canvas);
    plot.showBounds(new JsonArray());
    int own = round;
    plot.control()
        .getDisplay()
        .timerExec(
            BUSY_AFTER_MS,
            () -> {
              if (own == round && isBusy && !plot.isEmpty()) {
                say("Simulating… This is the plot from before the change.");
              }
            });
    isBusy = true;
    ask(
        "hilger.simulate",
        run -> {
          plot.show(run);
          List<String> lines =
              new ArrayList<>(
                  List.of(
                      run.get("title").getAsString()
                          + ", on "
                          + run.get("timescale").getAsString()));
          run.getAsJsonArray("notes").forEach(note -> lines.add(note.getAsString()));
          Optional.ofNullable(run.getAsJsonObject("failure"))
              .ifPresent(
                  failure ->
                      lines.add("The run stopped early: " + failure.get("message").getAsString()));
          say(String.join("\n", lines));
          ask("hilger.verdicts", verdicts -> plot.showBounds(verdicts.getAsJsonArray("bands")));
        });
  }

  private void ask(String command, Consumer<JsonObject> use) {
    int own = round;
    var params = new ExecuteCommandParams(command, List.of(request.deepCopy()));
    CompletableFuture<Object> answer =
        Server.INSTANCE.ask(server -> server.getWorkspaceService().executeCommand(params));
    pending.add(answer);
    Ui.when(
        answer,
        result -> {
          if (own == round) {
            use.accept(new Gson().toJsonTree(result).getAsJsonObject());
          }
        },
        problem -> {
          if (own == round) {
            say(
                (Objects.requireNonNull(canvas).isEmpty()
                        ? "This model cannot run: "
                        : "This is the last good plot: ")
                    + problem);
          }
        });
  }

  private void say(String text) {
    isBusy = false;
    // A single & would mark a shortcut.
    Objects.requireNonNull(caption).setText(text.replace("&", "&&"));
    caption.requestLayout();
  }

  private void cancel() {
    round++;
    pending.forEach(answer -> answer.cancel(true));
    pending.clear();
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(canvas).control().setFocus();
  }

  @Override
  public void dispose() {
    cancel();
    remember(null);
    super.dispose();
  }
}
