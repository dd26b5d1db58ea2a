// The words around the figure: what is being shown, how fresh it is, and the verdicts.
import type { PanelMessage, Result } from '../src/plot/messages';
import { verdictMarks, type Verdict } from '../src/server/protocol';
import { subtitleOf } from './captions';
import { element, page } from './elements';

/** A quicker run shows no progress bar, which would only flash. */
const busyAfterMs = 400;

let busyTimer: number | undefined;

export function showStatus(
  message: Exclude<PanelMessage, { kind: 'wish' | 'verdicts' }>,
  result: Result | undefined,
): void {
  if (message.kind === 'running') {
    showProgress(message.percent, result);
    return;
  }
  clearTimeout(busyTimer);
  busyTimer = undefined;
  page.busy.hidden = true;
  const simulation = result?.simulation;
  const failure = simulation?.failure;
  const lastGood = simulation ? 'This is the last good plot. ' : '';
  const problem = {
    result: failure ? `The run stopped early (${failure.code}): ${failure.message}` : '',
    error: `${lastGood}${message.kind === 'error' ? message.message.replace(/^./, (first) => first.toUpperCase()) : ''}`,
    cancelled: `${lastGood}The run was cancelled.`,
  }[message.kind];
  page.title.textContent = simulation?.title ?? (message.kind === 'error' ? 'This model cannot run' : '');
  page.subtitle.textContent = simulation ? subtitleOf(simulation) : '';
  page.failure.textContent = problem;
  page.failure.hidden = problem === '';
  document.body.dataset.stale = String(message.kind !== 'result');
}

function showProgress(percent: number | undefined, result: Result | undefined): void {
  if (percent === undefined) {
    page.progress.removeAttribute('value');
  } else {
    page.progress.value = percent;
  }
  if (result === undefined) {
    page.title.textContent = '';
    page.subtitle.textContent = 'Simulating…';
    page.failure.hidden = true;
  }
  busyTimer ??= setTimeout(() => {
    page.busy.hidden = false;
    document.body.dataset.stale = 'true';
  }, busyAfterMs);
}

/** Verdicts that are not current keep their places, and lose their marks. */
export function showVerdicts(verdicts: Verdict[], isCurrent: boolean): void {
  page.verdicts.replaceChildren(
    ...verdicts.map(({ label, verdict, summary }) =>
      element(
        'li',
        { className: isCurrent ? verdict : 'checking', title: isCurrent ? `${verdict}: ${summary}` : 'checking' },
        element('b', {}, isCurrent ? verdictMarks[verdict] : '…'),
        label,
      ),
    ),
  );
}
