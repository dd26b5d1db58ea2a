// What is to be drawn, apart from size and colours.
import type { Arrow } from '../src/server/protocol';

export interface Trace {
  name: string;
  /** A place in the palette; −1 is the colour of text. */
  colour: number;
  xs: number[];
  ys: number[];
  joined: boolean[];
  isDashed?: boolean;
  /** For a curve whose x is not time. */
  times?: number[];
}

/** An area between two curves. A missing end is infinite. */
export interface Shade {
  colour: number;
  kind: 'bounds' | 'envelope';
  xs: number[];
  lower: number[];
  upper: number[];
}

export interface Panel {
  xLabel: string;
  yLabel: string;
  logScale: boolean;
  traces: Trace[];
  shades: Shade[];
}

export interface Key {
  name: string;
  description: string;
  colour: number;
  swatch: 'dot' | 'dash' | Shade['kind'];
  /** Only such a key can be clicked. */
  isHidden?: boolean;
}

export interface Figure {
  panels: Panel[];
  diagram?: { states: string[]; arrows: Arrow[] };
  keys: Key[];
  notes: string[];
}

export type Zoom = [number, number];
