import { element, svgElement } from './elements';
import type { Key } from './figure';
import { swatch } from './paper';
import { shape, type Look } from './shapes';

/** Redraws the legend, and keeps the keyboard's place in it. */
export function showLegend(container: HTMLElement, keys: Key[], look: Look, onToggle: (name: string) => void): void {
  const focused = [...container.children].findIndex((entry) => entry === document.activeElement);
  const entries = keys.map((key) => {
    const parts = [
      svgElement(shape('svg', { width: 16, height: 12, viewBox: '0 -6 16 12' }, swatch(key, look))),
      element('span', { className: key.isHidden === undefined ? 'description' : 'name' }, key.name),
      element('span', { className: 'description' }, key.description),
    ];
    const onclick = () => {
      onToggle(key.name);
    };
    return key.isHidden === undefined
      ? element('span', {}, ...parts)
      : element('button', { title: key.description, ariaPressed: String(!key.isHidden), onclick }, ...parts);
  });
  container.replaceChildren(...entries);
  entries[focused]?.focus();
}
