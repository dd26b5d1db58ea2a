package org.hilger.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Approach;
import org.hilger.analysis.Findings;
import org.hilger.analysis.Flows;
import org.hilger.analysis.Manual;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Source;
import org.hilger.editing.Draft;
import org.hilger.model.Library;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.Statement;

/** Hands out the server's commands, and hears of files and folders that change. */
final class Workspace implements WorkspaceService {
  static final String SIMULATE = "hilger.simulate";
  static final String EXPLAIN = "hilger.explain";

  private static final Set<String> ABOUT_A_RUN = Set.of("run", "set", "timescale");

  @FunctionalInterface
  private interface Handler {
    Object run(Workspace workspace, JsonObject argument, Progress progress) throws Exception;
  }

  private static final Map<String, Handler> HANDLERS =
      Map.ofEntries(
          command(
              SIMULATE,
              (self, argument, progress) -> self.simulations.simulate(argument, progress)),
          command(
              "hilger.exportCsv",
              (self, argument, unused) ->
                  Map.of("csv", self.simulations.csv(Arguments.text(argument, "uri")))),
          command("hilger.verdicts", (self, argument, unused) -> self.verdicts(argument)),
          command(
              "hilger.approach",
              (self, argument, unused) ->
                  Views.approach(Approach.of(RunArgument.of(argument, self.documents).job()))),
          command(
              "hilger.flows",
              (self, argument, unused) ->
                  Views.arrows(Flows.of(RunArgument.of(argument, self.documents).job()))),
          command("hilger.writeValue", (self, argument, unused) -> self.writeValue(argument)),
          command("hilger.convert", (self, argument, unused) -> self.outputs.convert(argument)),
          command("hilger.report", (self, argument, unused) -> self.outputs.report(argument)),
          command(
              "hilger.sweep", (self, argument, progress) -> self.outputs.sweep(argument, progress)),
          command(
              "hilger.libraryText",
              (self, argument, unused) -> libraryText(Arguments.text(argument, "name"))),
          command(
              EXPLAIN, (self, argument, unused) -> self.explain(Arguments.text(argument, "code"))));

  static final List<String> COMMANDS = HANDLERS.keySet().stream().sorted().toList();

  private final Documents documents;
  private final Editor editor;
  private final Watcher watcher;
  private final Simulations simulations;
  private final Outputs outputs;

  Workspace(Documents documents, Editor editor, Watcher watcher) {
    this.documents = documents;
    this.editor = editor;
    this.watcher = watcher;
    simulations = new Simulations(documents, editor, watcher);
    outputs = new Outputs(documents);
  }

  private static Map.Entry<String, Handler> command(String name, Handler handler) {
    return Map.entry(name, handler);
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    JsonObject argument =
        !arguments.isEmpty() && arguments.get(0) instanceof JsonObject json
            ? json
            : new JsonObject();
    return Futures.answer(
        () -> {
          Handler handler = HANDLERS.get(params.getCommand());
          if (handler == null) {
            throw Arguments.invalid("there is no command " + params.getCommand());
          }
          try (Progress progress = new Progress(editor, params.getWorkDoneToken())) {
            return handler.run(this, argument, progress);
          }
        });
  }

  /** Those of the text, or those of one run's values, with their bands. */
  private Map<String, Object> verdicts(JsonObject argument)
      throws InterruptedException, ExecutionException {
    if (Collections.disjoint(argument.keySet(), ABOUT_A_RUN)) {
      String uri = Arguments.text(argument, "uri");
      Known known =
          Known.await(documents, uri, Known.UNTIL_VERIFIED)
              .orElseThrow(() -> Arguments.noDocument(uri));
      var verdicts = Views.verdicts(known.analysis(), known.findings().orElseThrow());
      int version = known.snapshot().version();
      return version == Snapshot.UNOPENED
          ? Map.of("verdicts", verdicts)
          : Map.of("version", version, "verdicts", verdicts);
    }
    RunArgument asked = RunArgument.of(argument, documents);
    Analysis analysis = asked.analysis().ofRun(asked.run());
    Findings findings = analysis.verify();
    return Map.of(
        "verdicts",
        Views.verdicts(analysis, findings),
        "bands",
        Views.bands(analysis.model(), findings));
  }

  private boolean writeValue(JsonObject argument) throws InterruptedException, ExecutionException {
    RunArgument asked = RunArgument.asWritten(argument, documents);
    String name = Arguments.text(argument, "name");
    Symbol parameter =
        asked
            .analysis()
            .model()
            .symbol(Names.key(name))
            .filter(symbol -> symbol.role() == Statement.Role.PARAM)
            .orElseThrow(() -> Arguments.invalid("there is no parameter " + name));
    if (!(argument.get("value") instanceof JsonPrimitive value
        && value.isNumber()
        && Double.isFinite(value.getAsDouble()))) {
      throw Arguments.invalid("the command needs a number \"value\"");
    }
    List<Edit> edits =
        new Draft(asked.analysis(), documents::read)
            .assign(
                parameter,
                Draft.literal(value.getAsDouble(), 17, RoundingMode.HALF_EVEN),
                asked.run());
    var request = new ApplyWorkspaceEditParams(documents.links().convert(edits), "Set " + name);
    return editor.appliesEdits()
        && editor
            .client()
            .applyEdit(request)
            .handle((reply, refusal) -> reply != null && reply.isApplied())
            .get();
  }

  private static String libraryText(String name) {
    return Library.template(name)
        .map(ParsedFile::source)
        .map(Source::text)
        .or(() -> Code.withId(name).map(Manual::explain))
        .orElseThrow(() -> Arguments.invalid("the library has no such template"));
  }

  private String explain(String id) {
    Code code = Code.withId(id).orElseThrow(() -> Arguments.invalid(id + " is no diagnostic code"));
    if (editor.showsDocuments()) {
      ShowDocumentParams page = new ShowDocumentParams(documents.links().explanationOf(code));
      page.setTakeFocus(true);
      Futures.detach(editor.client().showDocument(page));
    } else {
      editor.client().showMessage(new MessageParams(MessageType.Info, Manual.explain(code)));
    }
    return Manual.explain(code);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    params.getChanges().forEach(change -> watcher.fileChanged(change.getUri()));
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    editor.folders().change(params.getEvent());
  }

  /** The server has no settings. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}
}
