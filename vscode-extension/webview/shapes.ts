// A drawing is plain data, so that the screen, an export and a test all get the same one.

export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  children: (Shape | string)[];
}

export function shape(tag: string, attributes: Shape['attributes'], ...children: Shape['children']): Shape {
  return { tag, attributes, children };
}

/** The colours and the font of a drawing. */
export interface Look {
  text: string;
  background: string;
  grid: string;
  fontFamily: string;
  series: readonly string[];
}

export const fontSize = 12;

/** Good enough to lay out labels in any common font. */
export function textWidth(text: string): number {
  return 0.58 * fontSize * text.length;
}

export function label(text: string, x: number, y: number, more: Shape['attributes'] = {}): Shape {
  return shape('text', { x: rounded(x), y: rounded(y), 'text-anchor': 'middle', ...more }, text);
}

export function rounded(pixels: number): number {
  // Far-off points are pulled in, since a renderer gives up on huge coordinates.
  return Math.round(Math.max(-1e5, Math.min(1e5, pixels)) * 100) / 100;
}

export function drawing(width: number, height: number, look: Look, children: Shape[]): Shape {
  const style = { fill: look.text, 'font-family': look.fontFamily, 'font-size': fontSize };
  return shape('svg', { width, height, viewBox: `0 0 ${width} ${height}`, ...style }, ...children);
}
