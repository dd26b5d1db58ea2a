import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Band, Simulation } from '../src/server/protocol';
import { summaryOf, worstByLine } from '../src/verdicts/summary';
import { logScaleNotes, subtitleOf } from '../webview/captions';
import { layOut, pixelOf } from '../webview/chart';
import { paperDrawing } from '../webview/paper';
import { figureOf, type Choices } from '../webview/views';

const simulation: Simulation = {
  title: 'SIR',
  timescale: 'Z',
  columns: ['t', 'S', 'I', 'R'],
  descriptions: ['', '', '', ''],
  rows: [
    [0, 9, 1, 0],
    [1, 8, -1, 0],
  ],
  joined: [false, false],
  thinned: false,
  totalRows: 2,
  notes: [],
  runs: [],
  parameters: [],
};

function figure(choices: Partial<Choices>, bands: Band[] = [], rows = simulation.rows) {
  const result = { view: 'time' as const, simulation: { ...simulation, rows }, notes: [] };
  return figureOf(result, bands, { logScale: false, bounds: true, hidden: [], ...choices });
}

test('hiding a state leaves the others their colours', () => {
  assert.deepEqual(
    figure({ hidden: ['I'] }).panels[0]?.traces.map(({ name, colour, ys }) => [name, colour, ys]),
    [
      ['S', 0, [9, 8]],
      ['R', 2, [0, 0]],
    ],
  );
});

test('states of very different sizes get a plot each, unless the user says otherwise', () => {
  const rows = [[0, 9000, 1, 0]];
  assert.equal(figure({}, [], rows).panels.length, 3);
  assert.equal(figure({ separate: false }, [], rows).panels.length, 1);
});

test('a near bound stretches the axis, and a loose one does not', () => {
  const isInside = (upper: number) => {
    const [frame] = layOut(figure({ hidden: ['I', 'R'] }, [{ state: 'S', upper, envelope: [] }]).panels, 600, 400);
    assert.ok(frame, 'there is a frame');
    return (pixelOf(frame, 0, upper)?.[1] ?? -1) >= frame.top;
  };
  assert.deepEqual([isInside(10), isInside(1000)], [true, false]);
});

test('a band that rests on an assumption says so, also on paper', () => {
  const drawn = figure({}, [{ state: 'S', lower: 1, assumptions: ['(H1)'], envelope: [] }]);
  const paper = JSON.stringify(paperDrawing(drawn));
  assert.match(paper, /eventual bounds, if \(H1\)/);
  assert.doesNotMatch(paper, /NaN|null|Infinity/);
});

test('the log scale says what it leaves out of the states in view', () => {
  const notes = (logScale: boolean, ...hidden: string[]) => logScaleNotes(figure({ logScale, hidden }));
  assert.deepEqual(notes(true), ['The log scale leaves out values ≤ 0: 1 of I, 2 of R.']);
  assert.deepEqual(notes(true, 'I', 'R'), []);
  assert.deepEqual(notes(false), []);
});

test('the subtitle says when the plot is thinned', () => {
  assert.equal(subtitleOf(simulation), 'Time scale Z · 2 points');
  assert.match(subtitleOf({ ...simulation, thinned: true, totalRows: 1e6 }), /2 of 1,000,000 points/);
});

test('a line with several verdicts shows the worst', () => {
  const verdicts = (['proved', 'refuted', 'proved'] as const).map((verdict) => ({
    line: 1,
    kind: '',
    label: '',
    summary: '',
    verdict,
    rank: verdict === 'refuted' ? 0 : 4,
  }));
  assert.deepEqual([...worstByLine(verdicts)], [[1, 'refuted']]);
  assert.equal(summaryOf(verdicts), '✗ 1 refuted · ✓ 2 proved');
});
