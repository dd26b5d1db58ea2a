// A figure as it is exported: on white, at a fixed size, with its legend.
import { drawPanels, gridOf, layOut } from './chart';
import { drawDiagram } from './diagram';
import type { Figure, Key, Zoom } from './figure';
import { paperLook, seriesStyle } from './look';
import { drawing, label, shape, textWidth, type Look, type Shape } from './shapes';

const width = 680;
const keyRow = 20;

export function paperDrawing({ panels, diagram, keys }: Figure, zoom?: Zoom): Shape {
  const onWhite = (across: number, down: number, shapes: Shape[]) =>
    drawing(across, down, paperLook, [
      shape('rect', { width: across, height: down, fill: paperLook.background }),
      ...shapes,
    ]);
  if (diagram) {
    const drawn = drawDiagram(diagram.states, diagram.arrows, paperLook);
    return onWhite(drawn.width, drawn.height, drawn.shapes);
  }
  const height = Math.max(400, 200 * gridOf(panels.length, width).rows);
  let [x, y] = [Infinity, height - keyRow / 2];
  const legend = keys
    .filter(({ isHidden }) => !isHidden)
    .map((key) => {
      const text = key.description && key.description.length < 40 ? `${key.name}, ${key.description}` : key.name;
      const room = 0.9 * textWidth(text) + 38;
      [x, y] = x + room > width ? [40 + room, y + keyRow] : [x + room, y];
      return shape(
        'g',
        { transform: `translate(${Math.round(x - room)} ${y})` },
        swatch(key, paperLook),
        label(text, 22, 4, { 'text-anchor': 'start' }),
      );
    });
  return onWhite(width, y + keyRow, [...drawPanels(layOut(panels, width, height, zoom), paperLook), ...legend]);
}

/** 16 wide, and centred on y = 0. */
export function swatch({ colour: index, swatch: kind }: Key, look: Look): Shape {
  const { colour, isAlternate } = seriesStyle(index, look);
  if (kind === 'dot') {
    return shape('circle', {
      cx: 8,
      r: index < 0 ? 2 : 4,
      fill: isAlternate ? 'none' : colour,
      stroke: colour,
      'stroke-width': 1.5,
    });
  }
  const stroke = { stroke: colour, 'stroke-dasharray': kind === 'envelope' ? '1 3' : '5 3' };
  return kind === 'dash'
    ? shape('path', { d: 'M0 0h16', ...stroke })
    : shape(
        'g',
        {},
        shape('path', { d: 'M0 -5h16v10h-16z', fill: colour, 'fill-opacity': kind === 'bounds' ? 0.16 : 0.08 }),
        shape('path', { d: 'M0 -5h16M0 5h16', ...stroke }),
      );
}
