import type { Look } from './shapes';

// Okabe and Ito's colours, which colour-blind readers can tell apart; the faintest on each background come last.
export const onDark = ['#56b4e9', '#e69f00', '#009e73', '#cc79a7', '#f0e442', '#d55e00', '#ffffff', '#0072b2'];
export const onLight = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#000000', '#e69f00', '#56b4e9', '#808080'];

export const paperLook: Look = {
  text: '#000000',
  background: '#ffffff',
  grid: '#e4e4e4',
  fontFamily: 'Helvetica, Arial, sans-serif',
  series: onLight,
};

/** Once the colours run out, dashes tell their second use from the first. */
export function seriesStyle(index: number, { series, text }: Look): { colour: string; isAlternate: boolean } {
  return { colour: series[index % series.length] ?? text, isAlternate: Math.floor(index / series.length) % 2 === 1 };
}
