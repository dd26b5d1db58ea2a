import { verdictMarks, type Verdict, type VerdictName } from '../server/protocol';

/** The worst verdict on each line. Inherited ones share the `extends` line. */
export function worstByLine(verdicts: Verdict[]): Map<number, VerdictName> {
  const bestFirst = verdicts.toSorted((a, b) => b.rank - a.rank);
  return new Map(bestFirst.map(({ line, verdict }) => [line, verdict]));
}

/** "✗ 1 refuted · ✓ 3 proved". */
export function summaryOf(verdicts: Verdict[]): string {
  const worstFirst = new Set(verdicts.toSorted((a, b) => a.rank - b.rank).map(({ verdict }) => verdict));
  return [...worstFirst]
    .map((name) => `${verdictMarks[name]} ${verdicts.filter(({ verdict }) => verdict === name).length} ${name}`)
    .join(' · ');
}
