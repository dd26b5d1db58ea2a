import type { Simulation } from '../src/server/protocol';

/** What the user chose to see. */
export interface Choices {
  logScale: boolean;
  hiddenStates: string[];
}

export interface Series {
  /** The state's place in the model. It picks the colour, which so stays put when others are hidden. */
  index: number;
  name: string;
  values: number[];
}

/** What is to be drawn, apart from size and colours. */
export interface Figure {
  times: number[];
  joined: boolean[];
  series: Series[];
  logScale: boolean;
}

export function figureOf({ columns, rows, joined }: Simulation, { logScale, hiddenStates }: Choices): Figure {
  const column = (index: number) => rows.map((row) => row[index] ?? NaN);
  const series = columns
    .slice(1)
    .flatMap((name, index) => (hiddenStates.includes(name) ? [] : [{ index, name, values: column(index + 1) }]));
  return { times: column(0), joined, series, logScale };
}
