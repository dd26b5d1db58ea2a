import uPlot from 'uplot';
import { linearAxis, logAxis, type Axis } from './axis';
import type { Figure } from './figure';
import { lines, scatteredRows } from './pieces';
import { chartTheme, seriesStyle } from './theme';

const pixelsPerTimeTick = 90;
const pixelsPerValueTick = 60;
const fewestTicks = 4;

/** Draws a figure so that it fills its container, whatever size that takes. */
export class Chart {
  private figure: Figure | undefined;
  private plot: uPlot | undefined;

  constructor(private readonly container: HTMLElement) {
    new ResizeObserver(() => {
      this.draw();
    }).observe(container);
  }

  show(figure: Figure | undefined): void {
    this.figure = figure;
    this.container.hidden = figure === undefined;
    this.draw();
  }

  private draw(): void {
    this.plot?.destroy();
    this.plot = this.figure && this.container.clientWidth > 0 ? createPlot(this.figure, this.container) : undefined;
  }
}

function createPlot({ times, joined, series, logScale }: Figure, container: HTMLElement): uPlot {
  const { clientWidth: width, clientHeight: height } = container;
  const timeAxis = linearAxis(times, Math.max(fewestTicks, width / pixelsPerTimeTick));
  const valueAxis = (logScale ? logAxis : linearAxis)(
    series.flatMap(({ values }) => values),
    Math.max(fewestTicks, height / pixelsPerValueTick),
  );
  const dots = scatteredRows(joined);
  // Crowded dots shrink, or they would melt into a line.
  const dotSize = Math.min(7, Math.max(2.5, (0.8 * width) / dots.length));
  const unitScale: uPlot.Scale = { time: false, range: () => [0, 1] };
  const theme = chartTheme();

  const options: uPlot.Options = {
    width,
    height,
    padding: [8, 20, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: unitScale, y: unitScale },
    axes: [
      { ...axisOptions(timeAxis), size: 28, label: 't', labelSize: 18, labelFont: `italic 13px ${theme.fontFamily}` },
      { ...axisOptions(valueAxis), size: (plot) => widestLabel(plot, valueAxis) + 14 },
    ],
    series: [
      {},
      ...series.map(({ index }): uPlot.Series => {
        const { colour, isAlternate } = seriesStyle(index);
        const fill = isAlternate ? theme.background : colour;
        return {
          stroke: colour,
          width: 2,
          dash: isAlternate ? [8, 3] : [],
          pxAlign: false,
          paths: (plot, column) => ({ stroke: linePath(plot, column, joined) }),
          points: { show: false, filter: () => dots, size: dotSize, width: dotSize / 5, stroke: colour, fill },
        };
      }),
    ],
  };
  const data: uPlot.AlignedData = [
    times.map((time) => timeAxis.positionOf(time) ?? NaN),
    ...series.map(({ values }) => values.map((value) => valueAxis.positionOf(value))),
  ];
  return new uPlot(options, data, container);
}

function axisOptions({ ticks }: Axis): uPlot.Axis {
  const { text, grid } = chartTheme();
  return {
    stroke: text,
    font: labelFont(),
    gap: 4,
    grid: { stroke: grid, width: 1 },
    ticks: { stroke: grid, width: 1, size: 5 },
    splits: () => ticks.map(({ position }) => position),
    values: () => ticks.map(({ label }) => label),
  };
}

function labelFont(): string {
  return `12px ${chartTheme().fontFamily}`;
}

function widestLabel({ ctx }: uPlot, { ticks }: Axis): number {
  ctx.save();
  ctx.font = labelFont();
  const widest = Math.max(0, ...ticks.map(({ label }) => ctx.measureText(label).width));
  ctx.restore();
  return Math.ceil(widest);
}

/** uPlot breaks a line only at a missing value, but here the rows on both sides of a gap have values. */
function linePath(plot: uPlot, column: number, joined: boolean[]): Path2D {
  const path = new Path2D();
  const [xs] = plot.data;
  const ys = plot.data[column] ?? [];
  for (const rows of lines(joined, (row) => ys[row] !== null)) {
    for (const row of rows) {
      const x = plot.valToPos(xs[row] ?? NaN, 'x', true);
      const y = plot.valToPos(ys[row] ?? NaN, 'y', true);
      path[row === rows[0] ? 'moveTo' : 'lineTo'](x, y);
    }
  }
  return path;
}
