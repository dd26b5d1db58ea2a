// The values under the cursor.
import { pixelOf, type Frame } from './chart';
import type { Trace } from './figure';
import { seriesStyle } from './look';
import { shape, type Look, type Shape } from './shapes';

/** A cursor is a time, also where time is on no axis. */
export function timesOf(trace: Trace): number[] {
  return trace.times ?? trace.xs;
}

export function nearestRow(times: number[], time: number): number {
  return leastOf(times.map((other) => Math.abs(other - time)));
}

function leastOf(distances: number[]): number {
  return distances.reduce((best, distance, row) => (distance < (distances[best] ?? Infinity) ? row : best), 0);
}

export function timeUnder(frame: Frame, pointerX: number, pointerY: number): number | undefined {
  const [trace] = frame.panel.traces;
  const distances = trace?.xs.map((x, row) => {
    const across = frame.left + (frame.x.positionOf(x) ?? NaN) * frame.width - pointerX;
    const [, y = Infinity] = pixelOf(frame, x, trace.ys[row] ?? NaN) ?? [];
    return Math.hypot(across, trace.times ? y - pointerY : 0);
  });
  return trace && distances && timesOf(trace)[leastOf(distances)];
}

export function cursorAt(frames: Frame[], time: number, look: Look): { shapes: Shape[]; text: string } {
  const shapes: Shape[] = [];
  const parts = [`t = ${shown(time)}`];
  for (const frame of frames) {
    const { xLabel, yLabel, traces } = frame.panel;
    for (const trace of traces) {
      const row = nearestRow(timesOf(trace), time);
      const [x = NaN, y = NaN, own = NaN] = [trace.xs[row], trace.ys[row], timesOf(trace)[row]];
      const name =
        yLabel === '' || yLabel.startsWith(trace.name) ? trace.name : `${yLabel.split(' ')[0] ?? ''} (${trace.name})`;
      const when = shown(own) === shown(time) ? '' : ` at ${shown(own)}`;
      parts.push(
        ...(trace.times ? [`${xLabel} = ${shown(x)}`] : []),
        ...(Number.isNaN(y) ? [] : [`${name} = ${shown(y)}${when}`]),
      );
      const [cx = NaN, cy = NaN] = pixelOf(frame, x, y) ?? [];
      if (cx >= frame.left && cx <= frame.left + frame.width) {
        shapes.push(
          shape('circle', {
            cx,
            cy,
            r: 5,
            fill: 'none',
            stroke: seriesStyle(trace.colour, look).colour,
            'stroke-width': 1.5,
          }),
        );
      }
    }
  }
  return { shapes, text: parts.join(',  ') };
}

function shown(value: number): string {
  const short = Number(value.toPrecision(5));
  return (short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short)).replace(/^-/, '−');
}
