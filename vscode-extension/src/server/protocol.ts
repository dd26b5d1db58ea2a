// What the server offers beyond standard LSP, all through workspace/executeCommand.

export interface RunRequest {
  uri: string;
  /** Which `simulate` line, from 0. */
  run?: number;
  set?: Record<string, number>;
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
}

export interface ServerCommands {
  'hilger.simulate': { argument: RunRequest; answer: Simulation };
  /** Every row of the run last plotted for the model. */
  'hilger.exportCsv': { argument: { uri: string }; answer: { csv: string } };
  'hilger.libraryText': { argument: { name: string }; answer: string };
}

export const simulateCommand = 'hilger.simulate';
