import type { Simulation } from '../src/server/protocol';
import type { Figure } from './figure';

const mostNamesListed = 6;

export function subtitleOf({ timescale, rows, thinned, totalRows }: Simulation): string {
  const extent = thinned
    ? `${count(rows.length)} of ${count(totalRows)} points drawn; the CSV has them all`
    : `${count(rows.length)} ${rows.length === 1 ? 'point' : 'points'}`;
  return `Time scale ${timescale} · ${extent}`;
}

/** Says what a log scale cannot show, if there is anything. */
export function logScaleNotes({ panels }: Figure): string[] {
  const omissions = panels
    .flatMap(({ logScale, traces, yLabel }) =>
      logScale ? traces.map(({ name, ys }) => ({ name: yLabel || name, ys })) : [],
    )
    .map(({ name, ys }) => ({ name, omitted: ys.filter((value) => value <= 0).length }))
    .filter(({ omitted }) => omitted > 0);
  if (omissions.length === 0) {
    return [];
  }
  const listed = omissions.slice(0, mostNamesListed).map(({ name, omitted }) => `${count(omitted)} of ${name}`);
  const rest = omissions.length > mostNamesListed ? ', and more' : '';
  return [`The log scale leaves out values ≤ 0: ${listed.join(', ')}${rest}.`];
}

function count(value: number): string {
  return value.toLocaleString('en');
}
