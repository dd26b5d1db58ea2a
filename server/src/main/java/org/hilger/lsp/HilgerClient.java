package org.hilger.lsp;

import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;

/** What the server may tell an editor beyond the protocol. */
public interface HilgerClient extends LanguageClient {
  /** A model's verdicts and runs have changed without an edit to its open text. */
  @JsonNotification("hilger/outdated")
  void outdated(TextDocumentIdentifier model);
}
