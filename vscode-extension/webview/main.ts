// The plot's page: shows what the extension sends, as the user chose to see it.
import type { PageEvent, PanelMessage, Result, View, Wish } from '../src/plot/messages';
import type { Verdicts } from '../src/server/protocol';
import { Canvas } from './canvas';
import { logScaleNotes } from './captions';
import { element, page } from './elements';
import type { Figure } from './figure';
import { pngBase64, svgBase64 } from './images';
import { showLegend } from './legend';
import { paperDrawing } from './paper';
import { Sliders } from './sliders';
import { showStatus, showVerdicts } from './status';
import { onThemeChange, themeLook } from './theme';
import { figureOf, isSeparate, phaseAxes, statesOf, type Choices } from './views';

/** Kept by VS Code while the panel's tab is out of view. */
type SavedState = Choices & { subject?: number };

declare function acquireVsCodeApi(): {
  postMessage(event: PageEvent): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const vscode = acquireVsCodeApi();
const canvas = new Canvas(page.chart);
const sliders = new Sliders(page.sliders, {
  onMove: (name, value) => {
    const others = Object.entries(wish.set).filter(([other]) => other !== name);
    ask({ set: Object.fromEntries(value === undefined ? others : [...others, [name, value]]) });
  },
  onWrite: (name, value) => {
    vscode.postMessage({ kind: 'writeValue', name, value });
  },
});

let choices: SavedState = vscode.getState() ?? { logScale: false, bounds: true, hidden: [] };
let wish: Wish = { view: 'time', set: {} };
let result: Result | undefined;
let figure: Figure | undefined;
let verdicts: Verdicts = { verdicts: [] };
/** The bands belong to the plot that is shown. The verdicts speak of the newest text and sliders. */
let areVerdictsCurrent = false;
let frame: number | undefined;
/** Drawing is the dearest part of a slider's move, so the old figure is not drawn again while its successor is awaited. */
let hasFigureChanged = false;

function receive(message: PanelMessage): void {
  if (message.kind === 'wish') {
    wish = message.wish;
    if (message.subject !== choices.subject) {
      [result, verdicts, canvas.zoom] = [undefined, { verdicts: [] }, undefined];
      choices = { subject: message.subject, logScale: choices.logScale, bounds: choices.bounds, hidden: [] };
      vscode.setState(choices);
    }
  } else if (message.kind === 'verdicts') {
    [verdicts, areVerdictsCurrent] = [message.verdicts, true];
  } else {
    if (message.kind === 'result') {
      canvas.zoom = message.result.view === result?.view ? canvas.zoom : undefined;
      [result, verdicts] = [message.result, message.verdicts ?? { verdicts: verdicts.verdicts }];
    }
    areVerdictsCurrent = message.kind === 'result' && message.verdicts !== undefined && !message.isOutdated;
    showStatus(message, result);
  }
  if (message.kind === 'running') {
    refresh();
  } else {
    redraw();
  }
}

function ask(change: Partial<Wish>): void {
  wish = { ...wish, ...change };
  areVerdictsCurrent = false;
  vscode.postMessage({ kind: 'wish', wish });
  refresh();
}

function choose(change: Partial<Choices>): void {
  choices = { ...choices, ...change };
  vscode.setState(choices);
  redraw();
}

function redraw(): void {
  hasFigureChanged = true;
  refresh();
}

/** Messages that come together are shown together. */
function refresh(): void {
  frame ??= requestAnimationFrame(() => {
    frame = undefined;
    showControls();
    showVerdicts(verdicts.verdicts, areVerdictsCurrent);
    sliders.show(result?.simulation.parameters ?? [], wish.set);
    if (hasFigureChanged) {
      hasFigureChanged = false;
      showFigure();
    }
  });
}

function showFigure(): void {
  figure = result && figureOf(result, verdicts.bands ?? [], choices);
  showLegend(page.legend, figure?.keys ?? [], themeLook(), (name) => {
    const { hidden } = choices;
    choose({ hidden: hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name] });
  });
  page.notes.replaceChildren(
    ...[...(result?.simulation.notes ?? []), ...(result?.notes ?? [])].map((note) =>
      element('li', { className: 'warning' }, note),
    ),
    ...(figure ? [...figure.notes, ...logScaleNotes(figure)] : []).map((note) =>
      element('li', { className: 'remark' }, note),
    ),
  );
  canvas.show(figure);
}

function showControls(): void {
  page.controls.hidden = page.exports.hidden = result === undefined;
  page.parameters.hidden = !result?.simulation.parameters.length;
  if (result === undefined) {
    return;
  }
  const { simulation, view } = result;
  const offer = (control: HTMLElement, isOffered: boolean) =>
    control.parentElement?.toggleAttribute('hidden', !isOffered);
  offer(page.separate, view === 'time');
  offer(page.bounds, view === 'time' || view === 'phase');
  offer(page.logScale, view !== 'flows');
  page.view.value = wish.view;
  page.separate.checked = isSeparate(simulation, choices);
  page.bounds.checked = choices.bounds;
  page.logScale.checked = choices.logScale;
  const axes = phaseAxes(simulation, choices);
  [page.across, page.upward].forEach((select, axis) => {
    offer(select, view === 'phase');
    select.replaceChildren(
      ...statesOf(simulation).map((state) => new Option(state, state, false, state === axes[axis])),
    );
  });
}

async function exportImage(format: 'svg' | 'png'): Promise<void> {
  if (figure) {
    const drawing = paperDrawing(figure, canvas.zoom);
    vscode.postMessage({
      kind: 'exportImage',
      format,
      base64: format === 'svg' ? svgBase64(drawing) : await pngBase64(drawing),
    });
  }
}

page.view.onchange = () => {
  ask({ view: page.view.value as View });
};
for (const name of ['separate', 'bounds', 'logScale'] as const) {
  page[name].onchange = () => {
    choose({ [name]: page[name].checked });
  };
}
for (const name of ['across', 'upward'] as const) {
  page[name].onchange = () => {
    canvas.zoom = undefined;
    choose({ [name]: page[name].value });
  };
}
for (const kind of ['cancel', 'exportCsv'] as const) {
  page[kind].onclick = () => {
    vscode.postMessage({ kind });
  };
}
page.resetZoom.onclick = () => {
  canvas.zoomTo(undefined);
};
page.exportSvg.onclick = () => exportImage('svg');
page.exportPng.onclick = () => exportImage('png');
onThemeChange(redraw);
window.addEventListener('message', (event: MessageEvent<PanelMessage>) => {
  receive(event.data);
});
vscode.postMessage({ kind: 'ready' });
