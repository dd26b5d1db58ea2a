// What the extension and the plot's page say to each other.
import type { Simulation } from '../server/protocol';

/** Sent to the page. Each replaces the one before. */
export type PlotContent =
  | { kind: 'running'; model: string }
  | { kind: 'result'; model: string; simulation: Simulation }
  | { kind: 'error'; model: string; message: string };

/** Sent by the page. */
export type PageEvent = 'ready' | 'exportCsv';
