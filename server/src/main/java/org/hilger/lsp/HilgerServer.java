package org.hilger.lsp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.hilger.analysis.DeepStack;

/** The server's life cycle, and what it offers. */
public final class HilgerServer implements LanguageServer {
  private final Editor editor = new Editor();
  private final Documents documents = new Documents(editor);
  private final Watcher watcher = new Watcher(documents, editor);
  private final TextDocumentService textDocuments = new TextDocuments(documents, editor, watcher);
  private final WorkspaceService workspace = new Workspace(documents, editor, watcher);
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile Lifecycle stage = Lifecycle.STARTING;

  private HilgerServer() {}

  /** Serves until the editor says exit, closes the stream or dies. Returns the exit status. */
  public static int serve(InputStream in, OutputStream out) {
    HilgerServer server = new HilgerServer();
    Launcher<HilgerClient> launcher =
        new LSPLauncher.Builder<HilgerClient>()
            .setLocalService(server)
            .setRemoteInterface(HilgerClient.class)
            .setInput(in)
            .setOutput(out)
            .setExceptionHandler(HilgerServer::errorFor)
            .create();
    server.editor.connect(launcher.getRemoteProxy());
    MessageReader messages =
        new MessageReader(in, launcher.getRemoteEndpoint(), () -> server.stage);
    DeepStack.thread(() -> server.exitAfter(messages)).start();
    return server.status.join();
  }

  /** LSP4J knows every method of the protocol, and throws for those that the server lacks. */
  private static ResponseError errorFor(Throwable problem) {
    return problem instanceof UnsupportedOperationException
        ? new ResponseError(ResponseErrorCode.MethodNotFound, "Hilger does not offer this", null)
        : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(problem);
  }

  public static String version() {
    return Objects.requireNonNullElse(
        HilgerServer.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  private void exitAfter(MessageReader messages) {
    try {
      messages.readToEnd();
    } catch (IOException | VirtualMachineError e) {
      System.err.println("hilger: the connection to the editor failed: " + e);
    }
    exit();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    editor.introduce(params);
    Optional.ofNullable(params.getProcessId()).flatMap(ProcessHandle::of).ifPresent(this::exitWith);
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    ServerCapabilities offer = new ServerCapabilities();
    offer.setTextDocumentSync(sync);
    offer.setHoverProvider(true);
    offer.setCompletionProvider(new CompletionOptions(false, List.of("\\")));
    offer.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    offer.setDefinitionProvider(true);
    offer.setReferencesProvider(true);
    offer.setDocumentHighlightProvider(true);
    offer.setRenameProvider(
        editor.preparesRenames() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    offer.setDocumentSymbolProvider(true);
    offer.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Annotations.LEGEND, true));
    offer.setInlayHintProvider(true);
    offer.setDocumentFormattingProvider(true);
    offer.setCodeActionProvider(editor.takesFixes());
    offer.setCodeLensProvider(new CodeLensOptions(false));
    offer.setExecuteCommandProvider(new ExecuteCommandOptions(Workspace.COMMANDS));
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    offer.setWorkspace(new WorkspaceServerCapabilities(folders));
    watcher.start();
    stage = Lifecycle.SERVING;
    return CompletableFuture.completedFuture(
        new InitializeResult(offer, new ServerInfo("Hilger", version())));
  }

  private void exitWith(ProcessHandle parent) {
    Futures.detach(parent.onExit().thenRun(this::exit));
  }

  @Override
  public void initialized(InitializedParams params) {
    if (editor.watchesFiles()) {
      var models =
          new DidChangeWatchedFilesRegistrationOptions(
              List.of(
                  new FileSystemWatcher(
                      Either.forLeft("**/*.{hilger,csv,tsv,txt,dat,tab,CSV,TSV,TXT}"))));
      var registration =
          new Registration("hilger-files", "workspace/didChangeWatchedFiles", models);
      Futures.detach(
          editor.client().registerCapability(new RegistrationParams(List.of(registration))));
    }
  }

  /** The server keeps no trace; the library's default would throw. */
  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public CompletableFuture<Object> shutdown() {
    stage = Lifecycle.SHUT_DOWN;
    watcher.stop();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    status.complete(stage == Lifecycle.SHUT_DOWN ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return textDocuments;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return workspace;
  }
}
