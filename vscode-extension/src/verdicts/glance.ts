import {
  CancellationTokenSource,
  Disposable,
  languages,
  Range,
  StatusBarAlignment,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { LanguageServer } from '../server/languageServer';
import type { Verdict } from '../server/protocol';
import { createMarks } from './marks';
import { summaryOf, worstByLine } from './summary';

/** Marks each verdict in the gutter, and sums them up in the status bar. */
export class Glance implements Disposable {
  private readonly marks = createMarks();
  private readonly status = window.createStatusBarItem('hilger.verdicts', StatusBarAlignment.Left);
  private readonly known = new WeakMap<TextDocument, { verdicts: Verdict[]; isCurrent: boolean }>();
  private readonly subscriptions: Disposable;
  private asking = new CancellationTokenSource();

  constructor(private readonly server: LanguageServer) {
    this.status.name = 'Hilger verdicts';
    this.status.command = 'workbench.actions.view.problems';
    this.subscriptions = Disposable.from(
      this.status,
      ...this.marks.values(),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (isModel(document) && contentChanges.length > 0) {
          this.outdate();
        }
      }),
      window.onDidChangeVisibleTextEditors(() => {
        this.outdate();
      }),
      window.onDidChangeActiveTextEditor(() => {
        this.draw();
      }),
      server.onOutdated(() => {
        this.outdate();
      }),
      // A question that came before the server had the text is asked again.
      languages.onDidChangeDiagnostics(({ uris }) => {
        if (visibleModels().some(({ document }) => uris.some((uri) => uri.toString() === document.uri.toString()))) {
          this.ask();
        }
      }),
    );
    this.outdate();
  }

  dispose(): void {
    this.asking.cancel();
    this.subscriptions.dispose();
  }

  /** Any model may be a base of any other, so an edit outdates them all. */
  private outdate(): void {
    for (const { document } of visibleModels()) {
      this.known.set(document, { verdicts: this.known.get(document)?.verdicts ?? [], isCurrent: false });
    }
    this.draw();
    this.ask();
  }

  private ask(): void {
    this.asking.cancel();
    this.asking = new CancellationTokenSource();
    const { token } = this.asking;
    // The language client must hear of an edit first.
    setImmediate(() => {
      for (const document of new Set(visibleModels().map((editor) => editor.document))) {
        this.server.execute('hilger.verdicts', { uri: document.uri.toString() }, token).then(
          ({ version, verdicts }) => {
            if (!token.isCancellationRequested && version === document.version) {
              this.known.set(document, { verdicts, isCurrent: true });
              this.draw();
            }
          },
          () => {
            // It stays "checking" until the server's next diagnostics.
          },
        );
      }
    });
  }

  private draw(): void {
    for (const editor of visibleModels()) {
      const { verdicts = [], isCurrent = false } = this.known.get(editor.document) ?? {};
      const lines = [...worstByLine(verdicts)];
      for (const [mark, decoration] of this.marks) {
        const own = lines.filter(([, verdict]) => mark === (isCurrent ? verdict : 'checking'));
        editor.setDecorations(
          decoration,
          own.map(([line]) => new Range(line - 1, 0, line - 1, 0)),
        );
      }
    }
    const active = window.activeTextEditor?.document;
    const known = active && isModel(active) ? this.known.get(active) : undefined;
    this.status.text = known?.isCurrent ? summaryOf(known.verdicts) : '$(loading~spin) checking';
    this.status[known && this.status.text !== '' ? 'show' : 'hide']();
  }
}

function isModel({ languageId, uri }: TextDocument): boolean {
  return languageId === 'hilger' && ['file', 'untitled'].includes(uri.scheme);
}

function visibleModels(): TextEditor[] {
  return window.visibleTextEditors.filter(({ document }) => isModel(document));
}
