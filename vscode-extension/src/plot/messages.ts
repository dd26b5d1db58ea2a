// What the extension and the plot's page say to each other.
import type { Approach, Arrow, Simulation, Verdicts } from '../server/protocol';

export type View = 'time' | 'scenarios' | 'scales' | 'approach' | 'phase' | 'flows';

/** What the user has asked to be computed. */
export interface Wish {
  view: View;
  /** The sliders that have been moved. */
  set: Record<string, number>;
}

export interface Overlay {
  name: string;
  simulation: Simulation;
}

/** A run, with whatever more its view needs. */
export interface Result {
  view: View;
  simulation: Simulation;
  overlays?: Overlay[];
  approach?: Approach;
  arrows?: Arrow[];
  notes: string[];
}

/** Sent to the page. */
export type PanelMessage =
  /** The page starts afresh if the subject is another one. A model that moves stays the same subject. */
  | { kind: 'wish'; subject: number; model: string; wish: Wish }
  | { kind: 'running'; percent?: number }
  /** Verdicts that were not ready follow by themselves. A result is outdated if a newer wish is waiting. */
  | { kind: 'result'; result: Result; verdicts: Verdicts | undefined; isOutdated: boolean }
  | { kind: 'verdicts'; verdicts: Verdicts }
  | { kind: 'error'; message: string }
  | { kind: 'cancelled' };

/** Sent by the page. */
export type PageEvent =
  | { kind: 'wish'; wish: Wish }
  | { kind: 'cancel' }
  | { kind: 'writeValue'; name: string; value: number }
  | { kind: 'exportCsv' }
  | { kind: 'exportImage'; format: 'svg' | 'png'; base64: string }
  | { kind: 'ready' };
