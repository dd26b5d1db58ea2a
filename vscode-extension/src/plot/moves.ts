import { Disposable, Uri, window, workspace, type TextDocument } from 'vscode';

interface MoveListener {
  /** The model that is followed. */
  model(): string | undefined;
  onMove(uri: string): void;
  /** It had no file, and has been closed. */
  onLoss(): void;
}

/** Follows a model to its new address when it is first saved, saved under another name, renamed or moved. */
export function followMoves(listener: MoveListener): Disposable {
  // VS Code has no event for Save As. It fills and saves another document while the model's editor stays active.
  // An untitled model is also saved as its tab closes, for which it need not be active.
  const copies = new WeakMap<TextDocument, TextDocument>();
  const modelBehind = (document: TextDocument) => {
    const active = window.activeTextEditor?.document;
    const model = workspace.textDocuments.find(({ uri }) => uri.toString() === listener.model());
    return document !== active && document !== model && (model === active || model?.isUntitled) ? model : undefined;
  };
  const noteCopy = (document: TextDocument) => {
    const model = modelBehind(document);
    if (model === undefined) {
      copies.delete(document);
    } else if (model.lineCount === document.lineCount && linesOf(model) === linesOf(document)) {
      copies.set(document, model);
    }
  };
  return Disposable.from(
    // Formatting on save may change the copy, so it is recognised as soon as it is filled.
    workspace.onDidChangeTextDocument(({ document }) => {
      noteCopy(document);
    }),
    workspace.onDidSaveTextDocument((document) => {
      noteCopy(document);
      if (copies.get(document)?.uri.toString() === listener.model() && copies.delete(document)) {
        listener.onMove(document.uri.toString());
      }
    }),
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        const [model, old] = [listener.model(), oldUri.toString()];
        if (model !== undefined && `${model}/`.startsWith(`${old}/`)) {
          listener.onMove(Uri.parse(newUri.toString() + model.slice(old.length)).toString());
        }
      }
    }),
    workspace.onDidCloseTextDocument(({ uri, isUntitled }) => {
      if (isUntitled && uri.toString() === listener.model()) {
        listener.onLoss();
      }
    }),
  );
}

function linesOf(document: TextDocument): string {
  return document.getText().replaceAll('\r\n', '\n');
}
