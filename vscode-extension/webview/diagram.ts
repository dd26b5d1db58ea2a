// The compartments stand in a row in the order of their flows. Other transfers arch over it or under it.
import type { Arrow } from '../src/server/protocol';
import { seriesStyle } from './look';
import { fontSize, label, rounded, shape, textWidth, type Look, type Shape } from './shapes';

const boxHeight = 38;
const stub = 40;
const archStep = 30;
const longestLabel = 36;

type Point = [number, number];

export function drawDiagram(
  states: string[],
  arrows: Arrow[],
  look: Look,
): { shapes: Shape[]; width: number; height: number } {
  const order = rowOrder(states.length, arrows);
  const place = (state: number) => order.indexOf(state);
  const named = arrows.map((arrow) => ({ ...arrow, label: shortened(arrow.label) }));
  const isStraight = ({ from, to }: Arrow) => from >= 0 && to >= 0 && place(to) === place(from) + 1;

  const widest = (wanted: (arrow: Arrow) => boolean) =>
    Math.max(0, ...named.filter(wanted).map((arrow) => textWidth(arrow.label)));
  const stubLabel = widest(({ from, to }) => from < 0 || to < 0);
  const isArch = (arrow: Arrow) => arrow.from >= 0 && arrow.to >= 0 && !isStraight(arrow);
  // An arch meets a box near its corner, clear of the labels in the middle.
  const boxWidth = Math.max(
    named.some(isArch) ? Math.min(110, Math.max(72, stubLabel + 20)) : 56,
    ...states.map((state) => textWidth(state) * 1.3 + 20),
  );
  const gap = Math.max(48, widest(isStraight) + 24, stubLabel + 16 - boxWidth);

  const arches = named
    .filter(isArch)
    .sort((a, b) => Math.abs(place(a.to) - place(a.from)) - Math.abs(place(b.to) - place(b.from)));
  const [over, under] = [
    arches.filter(({ from, to }) => place(to) < place(from)),
    arches.filter(({ from, to }) => place(to) > place(from)),
  ];
  const room = (count: number) => boxHeight / 2 + stub + 30 + count * archStep;
  const middle = room(over.length);
  const inset = Math.max(boxWidth, stubLabel) / 2 + 10;
  const centre = (state: number) => inset + place(state) * (boxWidth + gap);

  const arch = (side: number) => (arrow: Arrow, level: number) => {
    const toward = Math.sign(centre(arrow.to) - centre(arrow.from)) * Math.max(8, boxWidth / 2 - 6 - 11 * level);
    const [from, to] = [centre(arrow.from) + toward, centre(arrow.to) - toward];
    const [edge, peak] = [middle + (side * boxHeight) / 2, middle + side * (room(level + 1) - 18)];
    return drawArrow(
      [
        [from, edge],
        [from, peak],
        [to, peak],
        [to, edge],
      ],
      arrow.label,
      [(from + to) / 2, peak - 6],
      look,
    );
  };
  const plain = (arrow: Arrow): Shape[] => {
    const { from, to, label: text } = arrow;
    if (isStraight(arrow)) {
      const [start, end] = [centre(from) + boxWidth / 2, centre(to) - boxWidth / 2];
      return drawArrow(
        [
          [start, middle],
          [end, middle],
        ],
        text,
        [(start + end) / 2, middle - 8],
        look,
      );
    }
    const [top, bottom] = [middle - boxHeight / 2, middle + boxHeight / 2];
    return from < 0
      ? drawArrow(
          [
            [centre(to), top - stub],
            [centre(to), top],
          ],
          text,
          [centre(to), top - stub - 6],
          look,
        )
      : drawArrow(
          [
            [centre(from), bottom],
            [centre(from), bottom + stub],
          ],
          text,
          [centre(from), bottom + stub + 15],
          look,
        );
  };
  const boxes = states.flatMap((name, state) => {
    const { colour } = seriesStyle(state, look);
    const frame = {
      x: rounded(centre(state) - boxWidth / 2),
      y: middle - boxHeight / 2,
      width: rounded(boxWidth),
      height: boxHeight,
      rx: 6,
    };
    return [
      shape('rect', { ...frame, fill: colour, 'fill-opacity': 0.16, stroke: colour, 'stroke-width': 2 }),
      label(name, centre(state), middle + 5, { 'font-size': fontSize + 4, 'font-style': 'italic' }),
    ];
  });
  return {
    shapes: [
      ...over.flatMap(arch(-1)),
      ...under.flatMap(arch(1)),
      ...named.filter((arrow) => !arches.includes(arrow)).flatMap(plain),
      ...boxes,
    ],
    width: Math.ceil(2 * inset + (states.length - 1) * (boxWidth + gap)),
    height: middle + room(under.length),
  };
}

/** Each state is followed by the first that it feeds, if that is still free. */
function rowOrder(count: number, arrows: Arrow[]): number[] {
  const order: number[] = [];
  const free = new Set(Array(count).keys());
  while (free.size > 0) {
    const fed = arrows.filter(({ from, to }) => from === order.at(-1) && free.has(to)).map(({ to }) => to);
    const next = Math.min(...(fed.length > 0 ? fed : free));
    order.push(next);
    free.delete(next);
  }
  return order;
}

function shortened(text: string): string {
  return text.length > longestLabel ? `${text.slice(0, longestLabel - 1)}…` : text;
}

function drawArrow(points: Point[], text: string, [textX, textY]: Point, look: Look): Shape[] {
  const [[beforeX, beforeY] = [0, 0], [x, y] = [0, 0]] = points.slice(-2);
  const angle = (Math.atan2(y - beforeY, x - beforeX) * 180) / Math.PI;
  const ground = {
    x: rounded(textX - textWidth(text) / 2),
    y: rounded(textY - fontSize),
    width: rounded(textWidth(text)),
    height: fontSize + 4,
  };
  return [
    shape('path', {
      d: `M${points.map((point) => point.map(rounded).join(' ')).join('L')}`,
      fill: 'none',
      stroke: look.text,
      'stroke-linejoin': 'round',
    }),
    shape('path', { d: 'M0 0l-9 -4v8z', transform: `translate(${rounded(x)} ${rounded(y)}) rotate(${angle})` }),
    shape('rect', { ...ground, fill: look.background }),
    label(text, textX, textY, { class: 'flow' }),
  ];
}
