import { drawPanels, gridOf, layOut, type Frame } from './chart';
import { cursorAt, nearestRow, timesOf, timeUnder } from './cursor';
import { drawDiagram } from './diagram';
import { page, svgElement } from './elements';
import type { Figure, Zoom } from './figure';
import { drawing, shape, type Shape } from './shapes';
import { themeLook } from './theme';

const leastPanelHeight = 120;
const leastDrag = 6;

/** Draws a figure so that it fills its container, and lets mouse and keyboard zoom into it and read it. */
export class Canvas {
  zoom: Zoom | undefined;
  private figure: Figure | undefined;
  private frames: Frame[] = [];
  private overlay: SVGElement | undefined;
  private time: number | undefined;
  private drag: { frame: Frame; from: number } | undefined;

  constructor(private readonly container: HTMLElement) {
    new ResizeObserver(() => {
      this.draw();
    }).observe(container);
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointerleave'] as const) {
      container.addEventListener(type, (event) => {
        this.point(event);
      });
    }
    container.addEventListener('dblclick', () => {
      this.zoomTo(undefined);
    });
    container.addEventListener('keydown', (event) => {
      if (this.press(event.key, event.shiftKey ? 10 : 1)) {
        event.preventDefault();
      }
    });
  }

  show(figure: Figure | undefined): void {
    this.figure = figure;
    this.container.hidden = figure === undefined;
    this.draw();
  }

  zoomTo(zoom: Zoom | undefined): void {
    this.zoom = zoom;
    this.draw();
  }

  private draw(): void {
    const { clientWidth: width, clientHeight } = this.container;
    const { panels = [], diagram } = this.figure ?? {};
    const look = themeLook();
    const height = Math.max(clientHeight, leastPanelHeight * gridOf(panels.length, width).rows);
    this.frames = width > 0 ? layOut(panels, width, height, this.zoom) : [];
    const flows = diagram && drawDiagram(diagram.states, diagram.arrows, look);
    const svg = svgElement(
      flows
        ? drawing(flows.width, flows.height, look, flows.shapes)
        : drawing(width, height, look, drawPanels(this.frames, look)),
    );
    if (flows) {
      // It shrinks to fit while it can be read, and scrolls after that.
      svg.setAttribute('width', String(Math.max(0.75 * flows.width, width)));
      svg.setAttribute(
        'height',
        String(Math.max(0.75 * flows.height, Math.min(clientHeight - 16, 1.4 * flows.height))),
      );
    }
    this.overlay = svg.appendChild(svgElement(shape('g', {})));
    this.container.replaceChildren(svg);
    page.resetZoom.hidden = this.zoom === undefined;
    this.drawCursor();
  }

  private drawCursor(...more: Shape[]): void {
    const { shapes = [], text = '' } =
      this.time === undefined || this.frames.length === 0 ? {} : cursorAt(this.frames, this.time, themeLook());
    this.overlay?.replaceChildren(...[...shapes, ...more].map(svgElement));
    page.readout.textContent = text;
  }

  private point(event: PointerEvent): void {
    const box = this.container.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top + this.container.scrollTop];
    const under = this.frames.find(
      ({ left, top, width, height }) => x >= left && x <= left + width && y >= top && y <= top + height,
    );
    const { drag } = this;
    this.time = under && event.type !== 'pointerleave' ? timeUnder(under, x, y) : undefined;
    if (event.type === 'pointerdown' && under && event.button === 0) {
      this.drag = { frame: under, from: x };
      this.container.setPointerCapture(event.pointerId);
    } else if (drag) {
      const { left, top, width, height, x: axis } = drag.frame;
      const [from, to] = [Math.max(left, Math.min(drag.from, x)), Math.min(left + width, Math.max(drag.from, x))];
      if (event.type === 'pointermove') {
        this.drawCursor(shape('rect', { x: from, y: top, width: to - from, height, 'fill-opacity': 0.15 }));
        return;
      }
      this.drag = undefined;
      if (to - from >= leastDrag) {
        this.zoomTo([axis.valueAt((from - left) / width), axis.valueAt((to - left) / width)]);
      }
    }
    this.drawCursor();
  }

  /** Returns whether the key means something. */
  private press(key: string, stride: number): boolean {
    const [frame] = this.frames;
    const [trace] = frame?.panel.traces ?? [];
    if (frame === undefined || trace === undefined) {
      return false;
    }
    const times = timesOf(trace);
    const row = nearestRow(times, this.time ?? times[0] ?? 0);
    const target = new Map([
      ['ArrowLeft', row - stride],
      ['ArrowRight', row + stride],
      ['Home', 0],
      ['End', Infinity],
    ]).get(key);
    const factor = new Map([
      ['+', 0.5],
      ['=', 0.5],
      ['-', 2],
    ]).get(key);
    if (target === undefined && factor === undefined && key !== 'Escape') {
      return false;
    }
    const next = Math.max(0, Math.min(times.length - 1, target ?? row));
    const centre = trace.xs[next] ?? 0;
    const [from, to] = this.zoom ?? [frame.x.valueAt(0), frame.x.valueAt(1)];
    this.time = key === 'Escape' ? undefined : times[next];
    if (factor !== undefined) {
      this.zoom = [centre - factor * (centre - from), centre + factor * (to - centre)];
    } else if (centre < from || centre > to) {
      this.zoom = [centre - (to - from) / 2, centre + (to - from) / 2];
    }
    const holdsAll = trace.xs.every((x) => this.zoom && x >= this.zoom[0] && x <= this.zoom[1]);
    this.zoomTo(key === 'Escape' || holdsAll ? undefined : this.zoom);
    return true;
  }
}
