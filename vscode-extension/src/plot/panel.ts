import { posix } from 'node:path';
import { Uri, ViewColumn, window, type Disposable, type WebviewPanel } from 'vscode';
import type { PageEvent, PanelMessage } from './messages';
import { plotPage } from './page';

interface PanelListener {
  onEvent(event: Exclude<PageEvent, { kind: 'ready' }>): void;
  onClose(): void;
}

/** The webview beside the editor. It never takes the focus. */
export class PlotPanel implements Disposable {
  private readonly panel: WebviewPanel;
  /** The last message of each kind, oldest first: enough to bring a new page up to date. */
  private readonly history = new Map<PanelMessage['kind'], PanelMessage>();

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
      if (event.kind === 'ready') {
        this.replay();
        return;
      }
      const before = this.history.get('wish');
      if (event.kind === 'wish' && before?.kind === 'wish') {
        this.history.set('wish', { ...before, wish: event.wish });
      }
      listener.onEvent(event);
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

  show(message: PanelMessage): void {
    // The wish stays first, since it names the model.
    if (message.kind === 'wish') {
      const before = this.history.get('wish');
      if (before?.kind === 'wish' && before.subject !== message.subject) {
        this.history.clear();
      }
      this.panel.title = `Plot: ${posix.basename(Uri.parse(message.model).path, '.hilger')}`;
    } else {
      this.history.delete(message.kind);
    }
    this.history.set(message.kind, message);
    void this.panel.webview.postMessage(message);
  }

  dispose(): void {
    this.panel.dispose();
  }

  /** The page loads anew each time that its tab comes back into view. */
  private replay(): void {
    for (const message of this.history.values()) {
      void this.panel.webview.postMessage(message);
    }
  }
}
