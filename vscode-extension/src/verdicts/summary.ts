import { verdictMarks, verdictNames, type Verdict, type VerdictName } from '../server/protocol';

/** The worst verdict on each line. Inherited ones share the `extends` line. */
export function worstByLine(verdicts: Verdict[]): Map<number, VerdictName> {
  const bestFirst = verdicts.toSorted((a, b) => verdictNames.indexOf(b.verdict) - verdictNames.indexOf(a.verdict));
  return new Map(bestFirst.map(({ line, verdict }) => [line, verdict]));
}

/** "✗ 1 refuted · ✓ 3 proved". */
export function summaryOf(verdicts: Verdict[]): string {
  return verdictNames
    .map((name) => ({ name, count: verdicts.filter(({ verdict }) => verdict === name).length }))
    .filter(({ count }) => count > 0)
    .map(({ name, count }) => `${verdictMarks[name]} ${count} ${name}`)
    .join(' · ');
}
