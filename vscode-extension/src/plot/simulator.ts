import { CancellationTokenSource, Uri, type Disposable } from 'vscode';
import { showError } from '../notifications';
import type { LanguageServer } from '../server/languageServer';
import type { RunRequest } from '../server/protocol';
import { messageOf } from '../userText';
import { exportCsv } from './csvExport';
import type { PlotContent } from './messages';
import { PlotPanel } from './panel';

/** Runs models and shows the run that was asked for last in the one plot panel. */
export class Simulator implements Disposable {
  private panel: PlotPanel | undefined;
  private requestCount = 0;
  private latest: { number: number; model: string; cancellation: CancellationTokenSource } | undefined;

  constructor(
    private readonly server: LanguageServer,
    private readonly extensionUri: Uri,
  ) {}

  /** The model in the plot panel, while that has the focus. */
  get focusedModel(): Uri | undefined {
    return this.panel?.isActive && this.latest ? Uri.parse(this.latest.model) : undefined;
  }

  /** A run that is still being chosen takes its place in line now, so that it cannot overtake a later one. */
  async simulate(choice: RunRequest | Promise<RunRequest | undefined>): Promise<void> {
    const number = ++this.requestCount;
    const request = await choice;
    if (request === undefined || number < (this.latest?.number ?? 0)) {
      return;
    }
    this.latest?.cancellation.cancel();
    const cancellation = new CancellationTokenSource();
    this.latest = { number, model: request.uri, cancellation };

    const model = request.uri;
    const panel = this.revealPanel();
    panel.show({ kind: 'running', model });
    const outcome = await this.server.execute('hilger.simulate', request, cancellation.token).then(
      (simulation): PlotContent => ({ kind: 'result', model, simulation }),
      (error: unknown): PlotContent => ({ kind: 'error', model, message: messageOf(error) }),
    );
    // A server may finish a run although it was cancelled.
    if (!cancellation.token.isCancellationRequested) {
      panel.show(outcome);
    }
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private revealPanel(): PlotPanel {
    this.panel?.reveal();
    this.panel ??= new PlotPanel(this.extensionUri, {
      onExportCsv: (model) => void exportCsv(this.server, model).catch(showError),
      onClose: () => {
        this.latest?.cancellation.cancel();
        this.panel = undefined;
      },
    });
    return this.panel;
  }
}
