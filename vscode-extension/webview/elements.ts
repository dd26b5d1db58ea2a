import type { Shape } from './shapes';

function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}.`);
  }
  return found;
}

/** The parts of the frame that src/plot/page.ts writes. */
export const page = {
  title: byId('title', HTMLElement),
  subtitle: byId('subtitle', HTMLElement),
  busy: byId('busy', HTMLElement),
  progress: byId('progress', HTMLProgressElement),
  cancel: byId('cancel', HTMLButtonElement),
  exports: byId('exports', HTMLElement),
  exportSvg: byId('export-svg', HTMLButtonElement),
  exportPng: byId('export-png', HTMLButtonElement),
  exportCsv: byId('export-csv', HTMLButtonElement),
  failure: byId('failure', HTMLElement),
  controls: byId('controls', HTMLElement),
  view: byId('view', HTMLSelectElement),
  across: byId('across', HTMLSelectElement),
  upward: byId('upward', HTMLSelectElement),
  separate: byId('separate', HTMLInputElement),
  bounds: byId('bounds', HTMLInputElement),
  logScale: byId('log-scale', HTMLInputElement),
  resetZoom: byId('reset-zoom', HTMLButtonElement),
  legend: byId('legend', HTMLElement),
  chart: byId('chart', HTMLElement),
  readout: byId('readout', HTMLElement),
  notes: byId('notes', HTMLElement),
  verdicts: byId('verdicts', HTMLElement),
  parameters: byId('parameters', HTMLElement),
  sliders: byId('sliders', HTMLElement),
};

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svgElement({ tag, attributes, children }: Shape): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  // XML has no way to write a control character.
  const legal = (text: string) => text.replace(/\p{Cc}/gu, ' ');
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, legal(String(value)));
  }
  made.append(...children.map((child) => (typeof child === 'string' ? legal(child) : svgElement(child))));
  return made;
}
