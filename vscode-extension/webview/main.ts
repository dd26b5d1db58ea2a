// The plot's page: shows what the extension sends, as the user chose to see it.
import type { PageEvent, PlotContent } from '../src/plot/messages';
import type { Simulation } from '../src/server/protocol';
import { logScaleNotes, subtitleOf } from './captions';
import { Chart } from './chart';
import { page, textElement } from './elements';
import { figureOf, type Choices } from './figure';
import { legendEntries } from './legend';
import { onThemeChange } from './theme';

/** Kept by VS Code while the panel's tab is out of view. */
type SavedState = Choices & { model?: string };

declare function acquireVsCodeApi(): {
  postMessage(event: PageEvent): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const vscode = acquireVsCodeApi();
const chart = new Chart(page.chart);
let choices: SavedState = vscode.getState() ?? { logScale: false, hiddenStates: [] };
let simulation: Simulation | undefined;

function receive(content: PlotContent): void {
  if (content.model !== choices.model) {
    simulation = undefined;
    choose({ model: content.model, hiddenStates: [] });
  }
  document.body.ariaBusy = String(content.kind === 'running');
  page.exportCsv.disabled = content.kind !== 'result';
  switch (content.kind) {
    // The same model's last plot stays, dimmed, so that a quick rerun does not flicker.
    case 'running':
      showHeading(simulation?.title ?? '', 'Simulating…', '');
      break;
    case 'error':
      simulation = undefined;
      showHeading('This model cannot run', '', content.message);
      break;
    case 'result': {
      simulation = content.simulation;
      const { title, failure } = simulation;
      const reason = failure ? `The run stopped early (${failure.code}): ${failure.message}` : '';
      showHeading(title, subtitleOf(simulation), reason);
      break;
    }
  }
  showLegend();
  showFigure();
}

function choose(change: Partial<SavedState>): void {
  choices = { ...choices, ...change };
  vscode.setState(choices);
  showFigure();
}

function showHeading(title: string, subtitle: string, failure: string): void {
  page.title.textContent = title;
  page.subtitle.textContent = subtitle;
  page.failure.textContent = failure;
  page.failure.hidden = failure === '';
}

function showLegend(): void {
  const toggle = (state: string, isShown: boolean) => {
    const others = choices.hiddenStates.filter((hidden) => hidden !== state);
    choose({ hiddenStates: isShown ? others : [...others, state] });
  };
  page.legend.replaceChildren(...(simulation ? legendEntries(simulation, choices.hiddenStates, toggle) : []));
}

function showFigure(): void {
  const figure = simulation?.rows.length ? figureOf(simulation, choices) : undefined;
  page.controls.hidden = figure === undefined;
  page.logScale.checked = choices.logScale;
  page.notes.replaceChildren(
    ...(simulation?.notes ?? []).map((note) => textElement('li', 'warning', note)),
    ...(figure ? logScaleNotes(figure) : []).map((note) => textElement('li', 'remark', note)),
  );
  chart.show(figure);
}

page.logScale.addEventListener('change', () => {
  choose({ logScale: page.logScale.checked });
});
page.exportCsv.addEventListener('click', () => {
  vscode.postMessage('exportCsv');
});
onThemeChange(() => {
  showLegend();
  showFigure();
});
window.addEventListener('message', (event: MessageEvent<PlotContent>) => {
  receive(event.data);
});
vscode.postMessage('ready');
