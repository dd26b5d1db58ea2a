// Lays out and draws a figure's panels.
import { linearAxis, logAxis, type Axis } from './axis';
import type { Panel, Shade, Trace, Zoom } from './figure';
import { seriesStyle } from './look';
import { lines, scatteredRows } from './pieces';
import { fontSize, label, rounded, shape, textWidth, type Look, type Shape } from './shapes';

const pixelsPerTick = { x: 90, y: 48 };
const fewestTicks = 3;
const margin = { top: 8, right: 16, bottom: 40 };
/** A bound may stretch an axis to this many times the data's span; a looser one would flatten the curve. */
const boundsReach = 3;

/** A panel in its place. */
export interface Frame {
  panel: Panel;
  left: number;
  top: number;
  width: number;
  height: number;
  x: Axis;
  y: Axis;
}

export function gridOf(panels: number, width: number): { columns: number; rows: number } {
  const columns =
    panels <= 3 && width < 900 ? 1 : Math.max(1, Math.min(Math.ceil(Math.sqrt(panels)), Math.floor(width / 230)));
  return { columns, rows: Math.ceil(panels / columns) };
}

export function layOut(panels: Panel[], width: number, height: number, zoom?: Zoom): Frame[] {
  const { columns, rows } = gridOf(panels.length, width);
  const plotHeight = height / rows - margin.top - margin.bottom;
  const ys = panels.map((panel) =>
    (panel.logScale ? logAxis : linearAxis)(
      valuesInView(panel, zoom),
      Math.max(fewestTicks, plotHeight / pixelsPerTick.y),
    ),
  );
  return panels.flatMap((panel, index) => {
    const neighbours = ys.filter((_, other) => other % columns === index % columns);
    const indent = Math.max(...neighbours.flatMap(({ ticks }) => ticks.map((tick) => textWidth(tick.label))), 0) + 32;
    const plotWidth = width / columns - indent - margin.right;
    const xs = zoom ?? panel.traces.flatMap((trace) => trace.xs);
    const x = linearAxis(xs, Math.max(fewestTicks, plotWidth / pixelsPerTick.x));
    const left = ((index % columns) * width) / columns + indent;
    const top = (Math.floor(index / columns) * height) / rows + margin.top;
    return ys.slice(index, index + 1).map((y) => ({ panel, left, top, width: plotWidth, height: plotHeight, x, y }));
  });
}

function valuesInView({ traces, shades, logScale }: Panel, zoom?: Zoom): number[] {
  const [from, to] = zoom ?? [-Infinity, Infinity];
  const isInView = (xs: number[], row: number) =>
    [row - 1, row + 1].some((other) => {
      const ends = [xs[row] ?? NaN, xs[other] ?? xs[row] ?? NaN];
      return Math.max(...ends) >= from && Math.min(...ends) <= to;
    });
  const values = traces.flatMap(({ xs, ys }) =>
    ys.filter((y, row) => !Number.isNaN(y) && (!zoom || isInView(xs, row))),
  );
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const ends = shades.filter(({ kind }) => kind === 'bounds').flatMap(({ lower, upper }) => [...lower, ...upper]);
  const near = ends.filter((end) => Math.max(most - end, end - least) <= boundsReach * (most - least));
  return zoom || logScale ? values : [...values, ...near];
}

export function pixelOf(frame: Frame, x: number, y: number): [number, number] | undefined {
  const [across, upward] = [frame.x.positionOf(x), frame.y.positionOf(y)];
  return across === null || upward === null
    ? undefined
    : [rounded(frame.left + across * frame.width), rounded(frame.top + (1 - upward) * frame.height)];
}

export function drawPanels(frames: Frame[], look: Look): Shape[] {
  return frames.map((frame, index) => {
    const { panel, left, top, width, height } = frame;
    const area = { x: rounded(left), y: rounded(top), width: rounded(width), height: rounded(height) };
    return shape(
      'g',
      { class: 'panel' },
      shape('clipPath', { id: `panel-${index}` }, shape('rect', area)),
      ...drawAxes(frame, look),
      shape(
        'g',
        { 'clip-path': `url(#panel-${index})`, fill: 'none', 'stroke-linejoin': 'round' },
        ...panel.shades.flatMap((shade) => drawShade(frame, shade, look)),
        ...panel.traces.map((trace) => drawTrace(frame, trace, look)),
      ),
    );
  });
}

function drawAxes({ panel, left, top, width, height, x, y }: Frame, look: Look): Shape[] {
  const bottom = top + height;
  const across = x.ticks.map(({ position, label: text }) => ({ text, at: rounded(left + position * width) }));
  const upward = y.ticks.map(({ position, label: text }) => ({ text, at: rounded(bottom - position * height) }));
  const grid = [
    ...across.map(({ at }) => `M${at} ${rounded(top)}V${rounded(bottom)}`),
    ...upward.map(({ at }) => `M${rounded(left)} ${at}h${rounded(width)}`),
  ];
  const nameAt = left - Math.max(0, ...upward.map(({ text }) => textWidth(text))) - 16;
  const turn: Shape['attributes'] =
    panel.yLabel.length > 2 ? { transform: `rotate(-90 ${rounded(nameAt)} ${rounded(top + height / 2)})` } : {};
  const name = { 'font-style': 'italic', 'font-size': fontSize + 1 };
  return [
    shape('path', { d: grid.join(''), stroke: look.grid }),
    shape('path', {
      d: `M${rounded(left)} ${rounded(top)}V${rounded(bottom)}h${rounded(width)}`,
      fill: 'none',
      stroke: look.text,
      'stroke-width': 0.7,
    }),
    ...across.map(({ text, at }) => label(text, at, bottom + 16)),
    ...upward.map(({ text, at }) => label(text, left - 6, at + 4, { 'text-anchor': 'end' })),
    label(panel.xLabel, left + width / 2, bottom + 32, name),
    label(panel.yLabel, nameAt, top + height / 2, { ...name, ...turn }),
  ];
}

function drawTrace(frame: Frame, { name, colour: index, xs, ys, joined, isDashed, times }: Trace, look: Look): Shape {
  const { colour, isAlternate } = seriesStyle(index, look);
  const pixels = xs.map((x, row) => pixelOf(frame, x, ys[row] ?? NaN));
  const point = (row: number) => pixels[row]?.join(' ') ?? '';
  const strokes = lines(joined, (row) => pixels[row] !== undefined).map((rows) => `M${rows.map(point).join('L')}`);
  const dots = scatteredRows(joined).filter((row) => {
    const [x] = pixels[row] ?? [NaN];
    return x >= frame.left && x <= frame.left + frame.width;
  });
  // Crowded dots shrink, or they would melt into a line.
  const dotSize = Math.min(strokes.length > 0 ? 4.5 : 6, Math.max(2.5, (0.7 * frame.width) / dots.length));
  const dotsAt = (className: string, rows: number[], size: number, stroke: string) =>
    shape('path', {
      class: className,
      d: rows.map((row) => `M${point(row)}h.01`).join(''),
      stroke,
      'stroke-width': rounded(size),
      'stroke-linecap': 'round',
    });
  const dashes: Shape['attributes'] = isDashed || isAlternate ? { 'stroke-dasharray': '6 4' } : {};
  return shape(
    'g',
    { 'data-trace': name },
    shape('path', {
      class: 'lines',
      d: strokes.join(''),
      stroke: colour,
      'stroke-width': index < 0 ? 1.2 : 2,
      ...dashes,
    }),
    dotsAt('dots', dots, index < 0 ? 0.7 * dotSize : dotSize, colour),
    ...(isAlternate ? [dotsAt('holes', dots, dotSize / 2, look.background)] : []),
    ...(times && pixels[0] ? [dotsAt('start', [0], 10, colour), dotsAt('holes', [0], 6, look.background)] : []),
  );
}

function drawShade(frame: Frame, { colour: index, kind, xs, lower, upper }: Shade, look: Look): Shape[] {
  const { colour } = seriesStyle(index, look);
  // An end that the axis cannot show, such as ∞, goes just outside the frame.
  const edge = (ys: number[]) =>
    xs.map((x, row) => {
      const y = ys[row] ?? NaN;
      const outside = [
        rounded(frame.left + (frame.x.positionOf(x) ?? 0) * frame.width),
        rounded(frame.top + (y > 0 ? -5 : frame.height + 5)),
      ];
      return (pixelOf(frame, x, y) ?? outside).join(' ');
    });
  const [below, above] = [edge(lower), edge(upper)];
  const dashes = kind === 'bounds' ? '5 3' : '1 3';
  return [
    shape('path', {
      class: kind,
      d: `M${[...below, ...above.toReversed()].join('L')}Z`,
      fill: colour,
      'fill-opacity': kind === 'bounds' ? 0.16 : 0.08,
    }),
    shape('path', { d: `M${below.join('L')}M${above.join('L')}`, stroke: colour, 'stroke-dasharray': dashes }),
  ];
}
