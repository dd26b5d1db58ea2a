import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationTokenSource, type Disposable } from 'vscode';
import type { LanguageServer } from '../server/languageServer';
import type { RunRequest } from '../server/protocol';
import { messageOf } from '../userText';
import type { PanelMessage, Wish } from './messages';
import { computeResult } from './result';

/** A run this young may finish, or a dragged slider would never see one. */
const graceMs = 150;
/** Verdicts that are this quick arrive with their plot, so that the bands do not flicker. */
const verdictsWaitMs = 60;
const lostMessage = 'The model was closed without being saved, so it cannot run again.';

/** Keeps one model's plot up to date with its text, its files and the sliders. Only the newest wish is ever waiting. */
export class Exploration implements Disposable {
  wish: Wish;
  private work = new CancellationTokenSource();
  private isRunning = false;
  private waiting: NodeJS.Timeout | undefined;
  private isWritingValue = false;
  private isLost = false;

  constructor(
    private readonly server: LanguageServer,
    private request: RunRequest,
    readonly subject: number,
    view: Wish['view'],
    private readonly show: (message: PanelMessage) => void,
  ) {
    this.wish = { view, set: request.set ?? {} };
    this.announce();
    void this.compute();
  }

  get model(): string {
    return this.request.uri;
  }

  /** Nothing once the model is lost, since VS Code gives its address to the next untitled one. */
  get followed(): string | undefined {
    return this.isLost ? undefined : this.model;
  }

  moveTo(uri: string): void {
    this.request = { ...this.request, uri };
    this.announce();
    this.refresh();
  }

  lose(): void {
    this.isLost = true;
    this.dispose();
    this.refresh();
  }

  choose(wish: Wish): void {
    this.wish = wish;
    this.refresh();
  }

  /** What is typed in the model itself wins over the sliders. */
  textChanged(): void {
    if (!this.isWritingValue) {
      this.wish = { ...this.wish, set: {} };
      this.announce();
    }
    this.refresh();
  }

  async writeValue(name: string, value: number): Promise<void> {
    if (this.isLost) {
      throw new Error(lostMessage);
    }
    this.isWritingValue = true;
    try {
      if (!(await this.server.execute('hilger.writeValue', { ...this.request, name, value }))) {
        throw new Error(`The value of ${name} could not be written into the model.`);
      }
      const others = Object.entries(this.wish.set).filter(([other]) => other !== name);
      this.choose({ ...this.wish, set: Object.fromEntries(others) });
      this.announce();
    } finally {
      this.isWritingValue = false;
    }
  }

  cancel(): void {
    this.dispose();
    this.show({ kind: 'cancelled' });
  }

  dispose(): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.isRunning = false;
    this.work.cancel();
  }

  private announce(): void {
    this.show({ kind: 'wish', subject: this.subject, model: this.model, wish: this.wish });
  }

  refresh(): void {
    if (this.isLost) {
      this.show({ kind: 'error', message: lostMessage });
    } else if (this.isRunning) {
      this.waiting ??= setTimeout(() => void this.compute(), graceMs);
    } else {
      void this.compute();
    }
  }

  private async compute(): Promise<void> {
    this.dispose();
    this.work = new CancellationTokenSource();
    const { token } = this.work;
    const show = (message: PanelMessage) => {
      // A server may finish its work although that was cancelled.
      if (!token.isCancellationRequested) {
        this.show(message);
      }
    };
    this.isRunning = true;
    show({ kind: 'running' });

    const request = { ...this.request, set: this.wish.set };
    // Whatever stops the verdicts stops the run too, and is shown there.
    const verdicts = this.server.execute('hilger.verdicts', request, token).catch(() => undefined);
    try {
      const result = await computeResult(this.server, request, this.wish.view, token, (percent) => {
        show({ kind: 'running', percent });
      });
      const early = await Promise.race([verdicts, sleep(verdictsWaitMs, undefined)]);
      show({ kind: 'result', result, verdicts: early, isOutdated: this.waiting !== undefined });
      void verdicts.then((answer) => {
        if (answer && !early && this.waiting === undefined) {
          show({ kind: 'verdicts', verdicts: answer });
        }
      });
    } catch (error) {
      show({ kind: 'error', message: messageOf(error) });
    }
    if (!token.isCancellationRequested) {
      this.isRunning = false;
      if (this.waiting !== undefined) {
        void this.compute();
      }
    }
  }
}
