package org.hilger.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Plot;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.report.CsvWriter;
import org.hilger.report.HtmlPlot;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SourceFiles;
import org.hilger.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Makes the runs that an editor asks for. */
final class Simulations {
  private record Plotted(RunJob job, long cells) {}

  /** The CSV travels as one message. */
  private static final long MAX_CELLS_EXPORTED = 2_000_000;

  private static final int RUNS_REMEMBERED = 8;

  private final Documents documents;
  private final Editor editor;

  /** The run behind each document's plot, so that an export matches it even after an edit. */
  private final Map<String, Plotted> plotted = new LinkedHashMap<>();

  Simulations(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  Map<String, Object> simulate(String uri, JsonObject argument) throws IOException {
    Analysis analysis = Analysis.of(sourceOf(uri), documents::read, overrides(argument.get("set")));
    RunJob job =
        new RunJob(
            analysis,
            RunRequest.inEditor(runIndex(argument.get("run"), analysis.model().runs().size())));
    Plot plot = Plot.of(job);
    if (plot.rows().isEmpty()) {
      throw new DiagnosticException(plot.outcome().failure().orElseThrow());
    }
    Cancellation.check();
    remember(uri, new Plotted(job, plot.totalRows() * plot.columns().size()));
    if (!editor.hasPlotPanel() && editor.showsDocuments()) {
      show(plot);
    }
    return answer(plot);
  }

  String csv(String uri) {
    Plotted last;
    synchronized (plotted) {
      last = plotted.get(uri);
    }
    if (last == null || last.cells > MAX_CELLS_EXPORTED) {
      throw Futures.error(
          ResponseErrorCode.RequestFailed,
          last == null
              ? "simulate this model first"
              : "this run has more than 2 million numbers; export it with hilger simulate -o FILE.csv");
    }
    StringBuilder csv = new StringBuilder();
    last.job.run(new CsvWriter(csv, last.job.columns()));
    return csv.toString();
  }

  private void remember(String uri, Plotted run) {
    synchronized (plotted) {
      plotted.remove(uri);
      plotted.put(uri, run);
      if (plotted.size() > RUNS_REMEMBERED) {
        plotted.remove(plotted.keySet().iterator().next());
      }
    }
  }

  private Source sourceOf(String uri) {
    Optional<Snapshot> open = documents.find(uri);
    try {
      return open.isPresent()
          ? open.get().source()
          : documents.read(
              Positions.pathOf(uri)
                  .orElseThrow(() -> Workspace.invalid("this document is not open")));
    } catch (SourceFiles.Unreadable e) {
      throw Workspace.invalid("cannot read " + uri + ": " + e.getMessage());
    }
  }

  private static int runIndex(@Nullable JsonElement run, int runs) {
    if (run == null || run.isJsonNull()) {
      return 0;
    }
    double index =
        run instanceof JsonPrimitive number && number.isNumber() ? number.getAsDouble() : -1;
    if (index < 0 || index >= runs || index != Math.rint(index)) {
      throw Workspace.invalid(
          "\"run\" counts from 0, and this model has " + runs + (runs == 1 ? " run" : " runs"));
    }
    return (int) index;
  }

  private static Overrides overrides(@Nullable JsonElement set) {
    if (set == null || set.isJsonNull()) {
      return Overrides.NONE;
    }
    if (!(set instanceof JsonObject values)
        || !values.asMap().values().stream().allMatch(JsonElement::isJsonPrimitive)) {
      throw Workspace.invalid("\"set\" takes an object of names and numbers");
    }
    List<Diagnostic> errors = new ArrayList<>();
    List<Statement.Setting> settings = new ArrayList<>();
    values
        .asMap()
        .forEach(
            (name, value) ->
                Parser.setting(Source.ofText("set", name + " = " + value.getAsString()), errors)
                    .ifPresent(settings::add));
    if (!errors.isEmpty()) {
      throw Workspace.invalid("in \"set\": " + errors.get(0).message());
    }
    return new Overrides(settings, Map.of(), Optional.empty());
  }

  private void show(Plot plot) throws IOException {
    Path page = Files.createTempFile("hilger-", ".html");
    page.toFile().deleteOnExit();
    Files.writeString(page, HtmlPlot.render(plot));
    ShowDocumentParams params = new ShowDocumentParams(page.toUri().toString());
    params.setExternal(true);
    Futures.detach(editor.client().showDocument(params));
  }

  private static Map<String, Object> answer(Plot plot) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("title", plot.title());
    answer.put("timescale", plot.timescale());
    answer.put("columns", plot.columns());
    answer.put("descriptions", plot.descriptions());
    answer.put("rows", plot.rows());
    answer.put("joined", plot.joined());
    answer.put("thinned", plot.isThinned());
    answer.put("totalRows", plot.totalRows());
    answer.put("notes", plot.outcome().notes());
    plot.outcome()
        .failure()
        .ifPresent(
            failure ->
                answer.put(
                    "failure",
                    Map.of("code", failure.code().id(), "message", failure.fullMessage())));
    return answer;
  }
}
