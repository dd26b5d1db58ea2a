package org.hilger.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The client, and what it has said that it can take. */
final class Editor {
  private volatile @Nullable LanguageClient client;
  private volatile JsonElement capabilities = JsonNull.INSTANCE;
  private volatile JsonElement options = JsonNull.INSTANCE;

  private volatile List<Path> folders = List.of();

  void connect(LanguageClient remote) {
    client = remote;
  }

  void introduce(InitializeParams params) {
    // As a tree, since any level of the capabilities may be missing.
    capabilities = new Gson().toJsonTree(params.getCapabilities());
    options =
        params.getInitializationOptions() instanceof JsonElement json ? json : JsonNull.INSTANCE;
    folders =
        Objects.requireNonNullElse(params.getWorkspaceFolders(), List.<WorkspaceFolder>of())
            .stream()
            .flatMap(folder -> Positions.pathOf(folder.getUri()).stream())
            .toList();
  }

  List<Path> folders() {
    return folders;
  }

  boolean takesSnippets() {
    return isTrue(capabilities, "textDocument", "completion", "completionItem", "snippetSupport");
  }

  boolean takesNestedSymbols() {
    return isTrue(
        capabilities, "textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport");
  }

  boolean takesFixes() {
    return at(capabilities, "textDocument", "codeAction", "codeActionLiteralSupport")
        .isJsonObject();
  }

  boolean preparesRenames() {
    return isTrue(capabilities, "textDocument", "rename", "prepareSupport");
  }

  boolean refreshesHints() {
    return isTrue(capabilities, "workspace", "inlayHint", "refreshSupport");
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  boolean takesMarkdown() {
    return at(capabilities, "textDocument", "hover", "contentFormat") instanceof JsonArray formats
        && formats.contains(new JsonPrimitive("markdown"));
  }

  boolean takesRelatedInformation() {
    return isTrue(capabilities, "textDocument", "publishDiagnostics", "relatedInformation");
  }

  boolean refreshesLenses() {
    return isTrue(capabilities, "workspace", "codeLens", "refreshSupport");
  }

  boolean watchesFiles() {
    return isTrue(capabilities, "workspace", "didChangeWatchedFiles", "dynamicRegistration");
  }

  boolean showsDocuments() {
    return isTrue(capabilities, "window", "showDocument", "support");
  }

  boolean hasPlotPanel() {
    return isTrue(options, "plotPanel");
  }

  boolean hasGrammar() {
    return isTrue(options, "grammar");
  }

  boolean opensLibrarySources() {
    return isTrue(options, "librarySources");
  }

  private static boolean isTrue(JsonElement root, String... path) {
    return at(root, path).equals(new JsonPrimitive(true));
  }

  private static JsonElement at(JsonElement root, String... path) {
    JsonElement element = root;
    for (String key : path) {
      element =
          element instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return element;
  }
}
