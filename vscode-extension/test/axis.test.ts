import assert from 'node:assert/strict';
import { test } from 'node:test';
import { linearAxis, logAxis, type Axis } from '../webview/axis';

function labelsOf(axis: Axis): string {
  return axis.ticks.map(({ label }) => label).join(' ');
}

test('a linear axis has round labels', () => {
  assert.equal(labelsOf(linearAxis([0, 7], 7)), '0 1 2 3 4 5 6 7');
  assert.equal(labelsOf(linearAxis([-0.1, 0.3], 4)), '−0.1 0 0.1 0.2 0.3');
  assert.equal(labelsOf(linearAxis([0, 3e7], 4)), '0 10⁷ 2×10⁷ 3×10⁷');
  assert.equal(labelsOf(linearAxis([1e-300, 3e-300], 4)), '10⁻³⁰⁰ 1.5×10⁻³⁰⁰ 2×10⁻³⁰⁰ 2.5×10⁻³⁰⁰ 3×10⁻³⁰⁰');
});

test('a log axis picks its ticks by the number of decades', () => {
  assert.equal(labelsOf(logAxis([1e-300, 1e300], 6)), '10⁻³⁰⁰ 10⁻²⁰⁰ 10⁻¹⁰⁰ 10⁰ 10¹⁰⁰ 10²⁰⁰ 10³⁰⁰');
  assert.equal(labelsOf(logAxis([0.1, 10_000], 8)), '0.1 1 10 100 1000 10000');
  assert.equal(labelsOf(logAxis([1, 100], 8)), '1 2 5 10 20 50 100');
  assert.equal(labelsOf(logAxis([990, 1000], 5)), '990 992 994 996 998 1000');
});

test('a log axis spaces equal ratios equally and has no place for values ≤ 0', () => {
  const axis = logAxis([-1, 0, 1, 100], 5);
  assert.equal(axis.positionOf(10), 0.5);
  assert.equal(axis.positionOf(0), null);
  assert.equal(axis.positionOf(-1), null);
});

test('a constant, even with rounding noise, lies in the middle', () => {
  for (const axisFor of [linearAxis, logAxis]) {
    const position = axisFor([99999999.99999996, 100000000.00000004], 5).positionOf(1e8);
    assert.equal(position?.toFixed(6), '0.500000');
  }
});

test('any two values fit on an axis that has a few distinct labels', () => {
  const sizes = [0, Number.MIN_VALUE, 1e-310, 1e-300, 0.99e-3, 1, 1 + 1e-8, 3, 11, 250, 1e9, 1e300, Number.MAX_VALUE];
  const values = sizes.flatMap((size) => [size, -size]);
  for (const axisFor of [linearAxis, logAxis]) {
    for (const tickCount of [4, 7.3, 15]) {
      for (const pair of values.flatMap((a) => values.map((b) => [a, b]))) {
        const axis = axisFor(pair, tickCount);
        const context = `${axisFor.name} of ${pair.join(', ')}: ${labelsOf(axis)}`;
        for (const value of pair.filter((shown) => axisFor === linearAxis || shown > 0)) {
          const position = axis.positionOf(value) ?? NaN;
          assert.ok(position >= 0 && position <= 1, context);
        }
        assert.ok(axis.ticks.length >= 2 && axis.ticks.length <= 2 * tickCount, context);
        assert.equal(new Set(axis.ticks.map(({ label }) => label)).size, axis.ticks.length, context);
        assert.doesNotMatch(labelsOf(axis), /NaN|Infinity|\d{13}/, context);
      }
    }
  }
});

test('an axis with nothing to show still has labels', () => {
  assert.equal(labelsOf(linearAxis([], 4)), '−1 −0.5 0 0.5 1');
  assert.equal(labelsOf(logAxis([0, NaN], 4)), '0.2 0.5 1 2 5');
});
