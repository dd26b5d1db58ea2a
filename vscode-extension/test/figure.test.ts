import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Simulation } from '../src/server/protocol';
import { logScaleNotes, subtitleOf } from '../webview/captions';
import { figureOf } from '../webview/figure';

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
};

test('hiding a state leaves the others their colours', () => {
  assert.deepEqual(figureOf(simulation, { logScale: false, hiddenStates: ['I'] }).series, [
    { index: 0, name: 'S', values: [9, 8] },
    { index: 2, name: 'R', values: [0, 0] },
  ]);
});

test('the log scale says what it leaves out of the states in view', () => {
  const notes = (logScale: boolean, ...hiddenStates: string[]) =>
    logScaleNotes(figureOf(simulation, { logScale, hiddenStates }));
  assert.deepEqual(notes(true), ['The log scale leaves out values ≤ 0: 1 of I, 2 of R.']);
  assert.deepEqual(notes(true, 'I', 'R'), []);
  assert.deepEqual(notes(false), []);
});

test('the subtitle says when the plot is thinned', () => {
  assert.equal(subtitleOf(simulation), 'Time scale Z · 2 points');
  assert.match(subtitleOf({ ...simulation, thinned: true, totalRows: 1e6 }), /2 of 1,000,000 points/);
});
