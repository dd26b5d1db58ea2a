import { Disposable, Uri, workspace } from 'vscode';
import { showError } from '../notifications';
import type { LanguageServer } from '../server/languageServer';
import type { RunRequest } from '../server/protocol';
import { Exploration } from './exploration';
import { exportCsv, saveBeside } from './export';
import type { PageEvent } from './messages';
import { followMoves } from './moves';
import { PlotPanel } from './panel';

/** Shows the run that was asked for last in the one plot panel. */
export class Simulator implements Disposable {
  private panel: PlotPanel | undefined;
  private exploration: Exploration | undefined;
  private requestCount = 0;
  private latestShown = 0;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly server: LanguageServer,
    private readonly extensionUri: Uri,
  ) {
    this.subscriptions = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) {
          // The language client must hear of the edit first.
          setImmediate(() => this.explorationOf(document.uri.toString())?.textChanged());
        }
      }),
      server.onOutdated((uri) => (uri === undefined ? this.exploration : this.explorationOf(uri))?.refresh()),
      followMoves({
        model: () => this.exploration?.followed,
        onMove: (uri) => this.exploration?.moveTo(uri),
        onLoss: () => this.exploration?.lose(),
      }),
    );
  }

  /** The model in the plot panel, while that has the focus. */
  get focusedModel(): Uri | undefined {
    const model = this.exploration?.followed;
    return this.panel?.isActive && model !== undefined ? Uri.parse(model) : undefined;
  }

  /** A run that is still being chosen takes its place in line now, so that it cannot overtake a later one. */
  async simulate(choice: RunRequest | Promise<RunRequest | undefined>): Promise<void> {
    const number = ++this.requestCount;
    const request = await choice;
    if (request === undefined || number < this.latestShown) {
      return;
    }
    this.latestShown = number;
    const before = this.explorationOf(request.uri);
    const [subject, view] = before ? [before.subject, before.wish.view] : [number, 'time' as const];
    this.exploration?.dispose();
    const panel = this.revealPanel();
    this.exploration = new Exploration(this.server, request, subject, view, (message) => {
      panel.show(message);
    });
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.panel?.dispose();
  }

  private explorationOf(uri: string): Exploration | undefined {
    return this.exploration?.followed === uri ? this.exploration : undefined;
  }

  private revealPanel(): PlotPanel {
    this.panel?.reveal();
    this.panel ??= new PlotPanel(this.extensionUri, {
      onEvent: (event) => void this.handle(event).catch(showError),
      onClose: () => {
        this.exploration?.dispose();
        this.exploration = undefined;
        this.panel = undefined;
      },
    });
    return this.panel;
  }

  private async handle(event: Exclude<PageEvent, { kind: 'ready' }>): Promise<void> {
    const { exploration } = this;
    if (exploration === undefined) {
      return;
    }
    switch (event.kind) {
      case 'wish':
        exploration.choose(event.wish);
        break;
      case 'cancel':
        exploration.cancel();
        break;
      case 'writeValue':
        return exploration.writeValue(event.name, event.value);
      case 'exportCsv':
        return exportCsv(this.server, exploration.model);
      case 'exportImage':
        await saveBeside(exploration.model, event.format, Buffer.from(event.base64, 'base64'));
    }
  }
}
