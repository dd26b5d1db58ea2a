const superscripts = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Labels for the ticks of one axis, all in the same notation: `2500`, or `2.5×10⁻⁷`. */
export function tickLabels(values: number[]): string[] {
  const isPlain = values.every((value) => value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6));
  return values.map((value) => (isPlain || value === 0 ? String(value) : scientific(value)).replace('-', '−'));
}

function scientific(value: number): string {
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  const raised = exponent
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => superscripts.charAt(Number(digit)));
  return mantissa === '1' ? `10${raised}` : `${mantissa}×10${raised}`;
}
