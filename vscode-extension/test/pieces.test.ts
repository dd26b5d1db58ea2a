import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lines, scatteredRows } from '../webview/pieces';

/** Reads a sketch such as `o-o o`, where each `o` is a row and a dash joins it to the next. */
function joinedIn(sketch: string): boolean[] {
  return [...sketch.matchAll(/o(-?)/g)].map(([, dash]) => dash === '-');
}

const everyRow = () => true;

test('a discrete scale is all dots', () => {
  assert.deepEqual(scatteredRows(joinedIn('o o o')), [0, 1, 2]);
  assert.deepEqual(lines(joinedIn('o o o'), everyRow), []);
});

test('an interval is one line with no dot at either end of the plot', () => {
  assert.deepEqual(scatteredRows(joinedIn('o-o-o')), []);
  assert.deepEqual(lines(joinedIn('o-o-o'), everyRow), [[0, 1, 2]]);
});

test('no line crosses a gap, and the rows beside one are dots', () => {
  const joined = joinedIn('o-o-o o o-o');
  assert.deepEqual(scatteredRows(joined), [2, 3, 4]);
  assert.deepEqual(lines(joined, everyRow), [
    [0, 1, 2],
    [4, 5],
  ]);
});

test('a lone row is a dot', () => {
  assert.deepEqual(scatteredRows(joinedIn('o')), [0]);
});

test('a row that is left out breaks its line', () => {
  assert.deepEqual(
    lines(joinedIn('o-o-o-o-o'), (row) => row !== 2),
    [
      [0, 1],
      [3, 4],
    ],
  );
});
