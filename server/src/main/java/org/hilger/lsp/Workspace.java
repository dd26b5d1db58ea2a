package org.hilger.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.hilger.model.Library;

/** Hands out the server's commands, and hears of files that change on disk. */
final class Workspace implements WorkspaceService {
  static final String SIMULATE = "hilger.simulate";
  private static final String EXPORT_CSV = "hilger.exportCsv";
  private static final String LIBRARY_TEXT = "hilger.libraryText";
  static final List<String> COMMANDS = List.of(SIMULATE, EXPORT_CSV, LIBRARY_TEXT);

  private final Documents documents;
  private final Simulations simulations;

  Workspace(Documents documents, Editor editor) {
    this.documents = documents;
    simulations = new Simulations(documents, editor);
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    JsonObject argument =
        !arguments.isEmpty() && arguments.get(0) instanceof JsonObject json
            ? json
            : new JsonObject();
    return Futures.answer(
        () ->
            switch (params.getCommand()) {
              case SIMULATE -> simulations.simulate(text(argument, "uri"), argument);
              case EXPORT_CSV -> Map.of("csv", simulations.csv(text(argument, "uri")));
              case LIBRARY_TEXT ->
                  Library.template(text(argument, "name"))
                      .orElseThrow(() -> invalid("the library has no such template"))
                      .text();
              default -> throw invalid("there is no command " + params.getCommand());
            });
  }

  private static String text(JsonObject argument, String field) {
    if (argument.get(field) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw invalid("the command takes one object, with a string \"" + field + "\"");
  }

  static RuntimeException invalid(String message) {
    return Futures.error(ResponseErrorCode.InvalidParams, message);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    params.getChanges().forEach(change -> documents.fileChanged(change.getUri()));
  }

  /** The server has no settings. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}
}
