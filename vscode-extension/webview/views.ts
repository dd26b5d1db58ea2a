// Turns a result into a figure, as the user chose to see it.
import type { Result } from '../src/plot/messages';
import type { Approach, Band, Simulation } from '../src/server/protocol';
import type { Figure, Key, Panel, Shade, Trace } from './figure';

export interface Choices {
  logScale: boolean;
  bounds: boolean;
  hidden: string[];
  /** Left to the data until the user says. */
  separate?: boolean;
  across?: string;
  upward?: string;
}

const mostPanels = 12;
/** A state this much smaller than another would be a flat line beside it. */
const wideDifference = 30;

type Rows = (number | null)[][];

export function statesOf({ columns }: Simulation): string[] {
  return columns.slice(1);
}

export function isSeparate(simulation: Simulation, { separate }: Choices): boolean {
  const sizes = statesOf(simulation)
    .map((_, state) => column(simulation.rows, state + 1).reduce((most, value) => Math.max(most, Math.abs(value)), 0))
    .filter((size) => size > 0);
  return separate ?? (sizes.length <= mostPanels && Math.max(...sizes) > wideDifference * Math.min(...sizes));
}

export function phaseAxes(simulation: Simulation, { across, upward }: Choices): [string, string] {
  const states = statesOf(simulation);
  const pick = (name: string | undefined, fallback = states[0] ?? 't') =>
    name && states.includes(name) ? name : fallback;
  return [pick(across), pick(upward, states[1])];
}

export function figureOf(result: Result, bands: Band[], choices: Choices): Figure {
  const { view, simulation, arrows, approach, overlays } = result;
  if (arrows) {
    return { panels: [], diagram: { states: statesOf(simulation), arrows }, keys: [], notes: [] };
  }
  if (approach) {
    return twoSolutions(simulation, approach, choices);
  }
  if (overlays) {
    return overlaid(result, choices);
  }
  const shown = choices.bounds ? bands : [];
  return view === 'phase' ? phasePlane(simulation, shown, choices) : solution(simulation, shown, choices);
}

function column(rows: Rows, index: number): number[] {
  return rows.map((row) => row[index] ?? NaN);
}

function traceOf(name: string, colour: number, rows: Rows, index: number, joined: boolean[]): Trace {
  return { name, colour, xs: column(rows, 0), ys: column(rows, index), joined };
}

function stateKeys(simulation: Simulation, { hidden }: Choices): Key[] {
  return statesOf(simulation).map((name, colour) => ({
    name,
    description: simulation.descriptions[colour + 1] ?? '',
    colour,
    swatch: 'dot',
    isHidden: hidden.includes(name),
  }));
}

function plainKey(name: string, swatch: Key['swatch']): Key {
  return { name, description: '', colour: -1, swatch };
}

function timePanel(yLabel: string, logScale: boolean, traces: Trace[], shades: Shade[] = []): Panel {
  return { xLabel: 't', yLabel, logScale, traces, shades };
}

function limited(panels: Panel[], keys: Key[], notes: string[]): Figure {
  const more = panels.length > mostPanels ? [`Only the first ${mostPanels} plots are drawn.`] : [];
  return { panels: panels.slice(0, mostPanels), keys, notes: [...notes, ...more] };
}

function solution(simulation: Simulation, bands: Band[], choices: Choices): Figure {
  const { rows, joined } = simulation;
  const keys = stateKeys(simulation, choices);
  const span = [rows[0]?.[0] ?? 0, rows.at(-1)?.[0] ?? 0];
  const panels = keys
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, colour }) => {
      const shades = bands.filter(({ state }) => state === name).flatMap((band) => shadesOf(band, colour, span));
      return timePanel(name, choices.logScale, [traceOf(name, colour, rows, colour + 1, joined)], shades);
    });
  const isApart = isSeparate(simulation, choices);
  // Envelopes that overlap would be mud, so they need a plot each.
  const shades = panels
    .flatMap((panel) => panel.shades)
    .filter(({ kind }) => isApart || panels.length === 1 || kind === 'bounds');
  const assumed = [...new Set(bands.flatMap(({ assumptions = [] }) => assumptions))].join(' and ');
  const names = { bounds: `eventual bounds${assumed && `, if ${assumed}`}`, envelope: 'envelope from the start' };
  keys.push(...[...new Set(shades.map(({ kind }) => kind))].sort().map((kind) => plainKey(names[kind], kind)));
  const together = timePanel(
    '',
    choices.logScale,
    panels.flatMap(({ traces }) => traces),
    shades,
  );
  return limited(isApart ? panels : [together], keys, []);
}

function shadesOf({ lower = 0, upper = Infinity, envelope }: Band, colour: number, xs: number[]): Shade[] {
  const shades: Shade[] = [];
  const [below, above] = [column(envelope, 1), column(envelope, 2)];
  if (below.some((value) => value > 0) || above.some((value) => value < Infinity)) {
    shades.push({
      colour,
      kind: 'envelope',
      xs: column(envelope, 0),
      lower: below.map((value) => (Number.isNaN(value) ? 0 : value)),
      upper: above.map((value) => (Number.isNaN(value) ? Infinity : value)),
    });
  }
  if (lower > 0 || upper < Infinity) {
    shades.push({ colour, kind: 'bounds', xs, lower: [lower, lower], upper: [upper, upper] });
  }
  return shades;
}

function overlaid({ view, simulation, overlays = [] }: Result, { hidden, logScale }: Choices): Figure {
  const keys = overlays.map(({ name }, colour): Key => ({
    name,
    description: '',
    colour,
    swatch: 'dot',
    isHidden: hidden.includes(name),
  }));
  const panels = statesOf(simulation).map((state, index) =>
    timePanel(
      state,
      logScale,
      overlays
        .map(({ name, simulation: { rows, joined } }, colour) => traceOf(name, colour, rows, index + 1, joined))
        .filter(({ name }) => !hidden.includes(name)),
    ),
  );
  const isAlone = view === 'scenarios' && simulation.runs.length < 2;
  return limited(
    panels,
    isAlone ? [] : keys,
    isAlone ? ['Add a line such as “simulate to 100 with β = 0.5” for another run.'] : [],
  );
}

function twoSolutions(simulation: Simulation, { second, distance, joined, notes }: Approach, choices: Choices): Figure {
  const keys = stateKeys(simulation, choices);
  const panels = keys
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, colour }) =>
      timePanel(name, choices.logScale, [
        traceOf(name, colour, simulation.rows, colour + 1, simulation.joined),
        traceOf('second', -1, second, colour + 1, joined),
      ]),
    );
  const promise = {
    ...traceOf(
      'promised',
      -1,
      distance,
      2,
      joined.map(() => true),
    ),
    isDashed: true,
  };
  const hasPromise = promise.ys.some((value) => value > 0);
  const decay = timePanel('V = Σ|x − y|', true, [
    traceOf('V', -1, distance, 1, joined),
    ...(hasPromise ? [promise] : []),
  ]);
  keys.push(
    plainKey('second solution, and V', 'dot'),
    ...(hasPromise ? [plainKey('decay at the rate Ψ', 'dash')] : []),
  );
  return limited([decay, ...panels], keys, notes);
}

function phasePlane(simulation: Simulation, bands: Band[], choices: Choices): Figure {
  const { columns, rows, joined } = simulation;
  const [xLabel, yLabel] = phaseAxes(simulation, choices);
  const [xs, ys] = [column(rows, columns.indexOf(xLabel)), column(rows, columns.indexOf(yLabel))];
  const [across, upward] = [xLabel, yLabel].map((name) => bands.find(({ state }) => state === name));
  const shades =
    across?.upper === undefined || upward?.upper === undefined
      ? []
      : shadesOf({ ...upward, envelope: [] }, 0, [across.lower ?? 0, across.upper]);
  const traces = [{ name: yLabel, colour: 0, xs, ys, joined, times: column(rows, 0) }];
  return {
    panels: [{ xLabel, yLabel, logScale: choices.logScale, traces, shades }],
    keys: shades.map(() => plainKey('eventual bounds', 'bounds')),
    notes: [],
  };
}
