// Which rows are drawn as dots and which as lines. `joined[i]` says that the time scale has no gap after row i.

/** The rows beside a gap. The plot's own two ends are not gaps, unless a lone row is all there is. */
export function scatteredRows(joined: boolean[]): number[] {
  const last = joined.length - 1;
  return [...joined.keys()].filter(
    (row) => last === 0 || (row > 0 && !joined[row - 1]) || (row < last && !joined[row]),
  );
}

/** The rows of each unbroken line. A line ends at a gap, and at a row that is not shown. */
export function lines(joined: boolean[], isShown: (row: number) => boolean): number[][] {
  const found: number[][] = [];
  let line: number[] = [];
  for (const row of joined.keys()) {
    if (isShown(row)) {
      line.push(row);
    }
    if (!isShown(row) || !joined[row] || row === joined.length - 1) {
      found.push(line);
      line = [];
    }
  }
  return found.filter((rows) => rows.length > 1);
}
