// Maps values to [0, 1], also very small, very large and nearly constant ones.
import { tickLabels } from './labels';

export interface Axis {
  /** From 0 at the axis's start to 1 at its end; null for a value that this axis cannot show. */
  positionOf(value: number): number | null;
  valueAt(position: number): number;
  ticks: { position: number; label: string }[];
}

interface Range {
  min: number;
  max: number;
}

/** The share of the data's span left free at each end, so that no dot is cut. */
const margin = 0.03;
/** A smaller relative change is below the solver's accuracy: stretching it would show only noise. */
const flatness = 1e-9;
/** Below this, doubles have too few digits left for round ticks. */
const smallestSpan = 1e-315;

export function linearAxis(values: number[], tickCount: number): Axis {
  const data = rangeOf(values.filter((value) => Number.isFinite(value))) ?? { min: 0, max: 0 };
  const size = Math.max(-data.min, data.max);
  const isFlat = halfSpan(data) <= Math.max(size * flatness, smallestSpan);
  const flatPadding = size > 100 * smallestSpan ? size / 10 : 1;
  const range = widen(data, isFlat ? flatPadding : 2 * margin * halfSpan(data));
  return axisOf(roundValues(range, tickCount), {
    positionOf: (value) => (Number.isFinite(value) ? fractionOf(range, value) : null),
    valueAt: (position) => partway(range, position),
  });
}

export function logAxis(values: number[], tickCount: number): Axis {
  const isShown = (value: number) => value > 0 && value < Infinity;
  const data = rangeOf(values.filter(isShown).map(Math.log10)) ?? { min: 0, max: 0 };
  const exponents = widen(data, halfSpan(data) <= flatness ? 0.75 : 2 * margin * halfSpan(data));
  return axisOf(logTicks(exponents, tickCount), {
    positionOf: (value) => (isShown(value) ? fractionOf(exponents, Math.log10(value)) : null),
    valueAt: (position) => 10 ** partway(exponents, position),
  });
}

function axisOf(tickValues: number[], scale: Omit<Axis, 'ticks'>): Axis {
  const inside = tickValues.flatMap((value) => {
    const position = scale.positionOf(value);
    return position !== null && position >= 0 && position <= 1 ? [{ value, position }] : [];
  });
  const labels = tickLabels(inside.map(({ value }) => value));
  return { ...scale, ticks: inside.map(({ position }, index) => ({ position, label: labels[index] ?? '' })) };
}

function logTicks(exponents: Range, count: number): number[] {
  const decades = exponents.max - exponents.min;
  if (decades < 1) {
    return roundValues({ min: 10 ** exponents.min, max: Math.min(10 ** exponents.max, Number.MAX_VALUE) }, count);
  }
  if (decades < Math.max(2, count / 2)) {
    return integersIn(Math.floor(exponents.min), exponents.max).flatMap((exponent) =>
      [1, 2, 5].map((mantissa) => decimal(mantissa, exponent)),
    );
  }
  return roundValues(exponents, Math.min(count, decades))
    .filter((exponent) => Number.isInteger(exponent))
    .map((exponent) => decimal(1, exponent));
}

/** About `count` multiples of 1, 2 or 5 times a power of ten. */
function roundValues(range: Range, count: number): number[] {
  const idealStep = Math.max((halfSpan(range) / count) * 2, Number.MIN_VALUE * 4);
  const exponent = Math.floor(Math.log10(idealStep));
  const mantissa = [1, 2, 5].find((candidate) => decimal(candidate, exponent) * 1.5 >= idealStep) ?? 10;
  const step = decimal(mantissa, exponent);
  return integersIn(range.min / step, range.max / step).map((multiple) => decimal(multiple * mantissa, exponent));
}

/** Parsed, not multiplied, so that it prints as 0.3 and never as 0.30000000000000004. */
function decimal(mantissa: number, exponent: number): number {
  return Number(`${mantissa}e${exponent}`);
}

function integersIn(min: number, max: number): number[] {
  const first = Math.ceil(min);
  return Array.from({ length: Math.floor(max) - first + 1 }, (_, index) => first + index);
}

function rangeOf(values: number[]): Range | undefined {
  return values.length === 0
    ? undefined
    : { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
}

function widen({ min, max }: Range, padding: number): Range {
  return { min: Math.max(min - padding, -Number.MAX_VALUE), max: Math.min(max + padding, Number.MAX_VALUE) };
}

/** The whole span could overflow. */
function halfSpan({ min, max }: Range): number {
  return max / 2 - min / 2;
}

function fractionOf(range: Range, value: number): number {
  return halfSpan({ min: range.min, max: value }) / halfSpan(range);
}

function partway({ min, max }: Range, fraction: number): number {
  return (1 - fraction) * min + fraction * max;
}
