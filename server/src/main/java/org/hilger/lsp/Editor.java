package org.hilger.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Objects;
import org.eclipse.lsp4j.InitializeParams;
import org.jspecify.annotations.Nullable;

/** The client, and what it has said that it can take. */
final class Editor {
  private volatile @Nullable HilgerClient client;
  private volatile JsonElement capabilities = JsonNull.INSTANCE;
  private volatile JsonElement options = JsonNull.INSTANCE;
  private final Folders folders = new Folders();

  void connect(HilgerClient remote) {
    client = remote;
  }

  void introduce(InitializeParams params) {
    // As a tree, since any level of the capabilities may be missing.
    capabilities = new Gson().toJsonTree(params.getCapabilities());
    options =
        params.getInitializationOptions() instanceof JsonElement json ? json : JsonNull.INSTANCE;
    folders.introduce(params);
  }

  Folders folders() {
    return folders;
  }

  boolean appliesEdits() {
    return isTrue(capabilities, "workspace", "applyEdit");
  }

  /** An editor that lists no kinds knows only those of the protocol's first version. */
  boolean takesAnyCompletionKind() {
    return at(capabilities, "textDocument", "completion", "completionItemKind", "valueSet")
        .isJsonArray();
  }

  boolean takesAnySymbolKind() {
    return at(capabilities, "textDocument", "documentSymbol", "symbolKind", "valueSet")
        .isJsonArray();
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

  HilgerClient client() {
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

  boolean refreshesColours() {
    return isTrue(capabilities, "workspace", "semanticTokens", "refreshSupport");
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

  boolean takesOutdatedNotices() {
    return isTrue(options, "outdatedNotices");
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
