// What the server offers beyond standard LSP: commands for workspace/executeCommand, and one notification.

export interface RunRequest {
  uri: string;
  /** Which `simulate` line, from 0. */
  run?: number;
  set?: Record<string, number>;
  timescale?: string;
  /** A run that is drawn beside another is not the one to export. */
  overlay?: true;
}

export interface Parameter {
  name: string;
  description: string;
  /** As the text gives it. */
  value: number;
  range?: [number, number];
}

export interface Simulation {
  title: string;
  timescale: string;
  /** `t`, then the states. */
  columns: string[];
  descriptions: string[];
  rows: number[][];
  /** Whether the time scale holds the whole interval from each row to the next. */
  joined: boolean[];
  thinned: boolean;
  totalRows: number;
  notes: string[];
  /** With a failure, the rows are those reached before it. */
  failure?: { code: string; message: string };
  /** The text of each `simulate` line. */
  runs: string[];
  parameters: Parameter[];
}

export type VerdictName = 'proved' | 'conditional' | 'observed' | 'unknown' | 'refuted';

export const verdictMarks: Record<VerdictName, string> = {
  proved: '✓',
  conditional: '◐',
  observed: '○',
  unknown: '?',
  refuted: '✗',
};

export interface Verdict {
  /** From 1. */
  line: number;
  kind: string;
  label: string;
  verdict: VerdictName;
  /** A worse verdict has a lower rank. */
  rank: number;
  summary: string;
}

export interface Band {
  state: string;
  lower?: number;
  upper?: number;
  assumptions?: string[];
  /** Rows of t, a lower bound and an upper bound. */
  envelope: (number | null)[][];
}

export interface Verdicts {
  /** Of the text, if no run was named. */
  version?: number;
  verdicts: Verdict[];
  bands?: Band[];
}

export interface Approach {
  second: number[][];
  /** Rows of t, the distance V, and what Ψ promises. */
  distance: (number | null)[][];
  joined: boolean[];
  notes: string[];
}

/** An end is a state's number, or −1 for the outside. */
export interface Arrow {
  from: number;
  to: number;
  label: string;
}

export interface ServerCommands {
  'hilger.simulate': { argument: RunRequest; answer: Simulation };
  'hilger.verdicts': { argument: RunRequest; answer: Verdicts };
  'hilger.approach': { argument: RunRequest; answer: Approach };
  'hilger.flows': { argument: RunRequest; answer: Arrow[] };
  'hilger.writeValue': { argument: RunRequest & { name: string; value: number }; answer: boolean };
  /** Every row of the run last plotted for the model. */
  'hilger.exportCsv': { argument: { uri: string }; answer: { csv: string } };
  'hilger.convert': { argument: { uri: string; format: 'hilger' | 'sbml' }; answer: { text: string; notes: string[] } };
  'hilger.report': { argument: { uri: string; format: 'html' | 'tex' }; answer: { text: string } };
  /** Each of `vary` is NAME=LOW:HIGH:COUNT. */
  'hilger.sweep': { argument: { uri: string; vary: string[] }; answer: { csv: string; svg: string } };
  /** A template, or the explanation of a diagnostic code. */
  'hilger.libraryText': { argument: { name: string }; answer: string };
}

export const simulateCommand = 'hilger.simulate';

/** A model's verdicts and runs have changed without an edit to its open text. It has the `uri`. */
export const outdatedNotice = 'hilger/outdated';
