import { posix } from 'node:path';
import { Uri, ViewColumn, window, type Disposable, type WebviewPanel } from 'vscode';
import type { PageEvent, PlotContent } from './messages';
import { plotPage } from './page';

interface PanelListener {
  onExportCsv(model: string): void;
  onClose(): void;
}

/** The webview beside the editor. It never takes the focus. */
export class PlotPanel implements Disposable {
  private readonly panel: WebviewPanel;
  private content: PlotContent | undefined;

  constructor(extensionUri: Uri, listener: PanelListener) {
    const assets = Uri.joinPath(extensionUri, 'dist', 'webview');
    this.panel = window.createWebviewPanel(
      'hilger.plot',
      'Plot',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
    );
    this.panel.onDidDispose(() => {
      listener.onClose();
    });
    this.panel.webview.onDidReceiveMessage((event: PageEvent) => {
      if (this.content === undefined) {
        return;
      }
      switch (event) {
        // The page loads anew each time that its tab comes back into view.
        case 'ready':
          this.show(this.content);
          break;
        case 'exportCsv':
          listener.onExportCsv(this.content.model);
          break;
      }
    });
    this.panel.webview.html = plotPage(this.panel.webview, assets);
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  reveal(): void {
    const wouldCoverEditor = !this.panel.active && this.panel.viewColumn === window.activeTextEditor?.viewColumn;
    this.panel.reveal(wouldCoverEditor ? ViewColumn.Beside : this.panel.viewColumn, true);
  }

  show(content: PlotContent): void {
    this.content = content;
    this.panel.title = `Plot: ${posix.basename(Uri.parse(content.model).path, '.hilger')}`;
    void this.panel.webview.postMessage(content);
  }

  dispose(): void {
    this.panel.dispose();
  }
}
