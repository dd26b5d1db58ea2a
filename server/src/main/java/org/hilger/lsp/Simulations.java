package org.hilger.lsp;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.analysis.Plot;
import org.hilger.analysis.RunJob;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.model.Model;
import org.hilger.report.CsvWriter;
import org.hilger.report.RunFigure;

/** Makes the runs that an editor asks for. */
final class Simulations {
  private record Plotted(RunJob job, long cells) {}

  /** The CSV travels as one message. */
  private static final long MAX_CELLS_EXPORTED = 2_000_000;

  private final Documents documents;
  private final Editor editor;
  private final Watcher watcher;

  /** The run behind each document's plot, so that an export matches it even after an edit. */
  private final Recent<Plotted> plotted = new Recent<>();

  Simulations(Documents documents, Editor editor, Watcher watcher) {
    this.documents = documents;
    this.editor = editor;
    this.watcher = watcher;
  }

  Map<String, Object> simulate(JsonObject argument, DoubleConsumer progress) throws IOException {
    Inputs inputs = new Inputs(documents::read);
    if (!argument.has("overlay")) {
      // Before the run, which may be long, or fail for want of a file that comes later.
      watcher.followRun(Arguments.text(argument, "uri"), inputs);
    }
    RunArgument asked = RunArgument.of(argument, documents, inputs);
    RunJob job = asked.job();
    Plot plot = Plot.of(job, progress);
    if (plot.rows().isEmpty()) {
      throw new DiagnosticException(plot.outcome().failure().orElseThrow());
    }
    Cancellation.check();
    if (!argument.has("overlay")) {
      plotted.put(asked.uri(), new Plotted(job, plot.totalRows() * plot.columns().size()));
    }
    if (!editor.hasPlotPanel() && editor.showsDocuments()) {
      show(plot);
    }
    Model declared =
        (argument.has("set") ? RunArgument.asWritten(argument, documents) : asked)
            .analysis()
            .model();
    Map<String, Object> answer = answer(plot);
    answer.put("runs", declared.runs().stream().map(run -> run.span().excerpt()).toList());
    answer.put("parameters", Views.parameters(declared, declared.ofRun(asked.run())));
    return answer;
  }

  String csv(String uri) {
    Plotted last = plotted.get(uri).orElse(null);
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

  private void show(Plot plot) throws IOException {
    Path page = Files.createTempFile("hilger-", ".html");
    page.toFile().deleteOnExit();
    Files.writeString(page, RunFigure.html(plot));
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
