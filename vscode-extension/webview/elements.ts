function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}.`);
  }
  return element;
}

/** The parts of the frame that src/plot/page.ts writes. */
export const page = {
  title: byId('title', HTMLElement),
  subtitle: byId('subtitle', HTMLElement),
  controls: byId('controls', HTMLElement),
  logScale: byId('log-scale', HTMLInputElement),
  exportCsv: byId('export-csv', HTMLButtonElement),
  failure: byId('failure', HTMLElement),
  legend: byId('legend', HTMLElement),
  chart: byId('chart', HTMLElement),
  notes: byId('notes', HTMLElement),
};

export function textElement(tag: 'span' | 'li', className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}
