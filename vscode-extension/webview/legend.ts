import type { Simulation } from '../src/server/protocol';
import { textElement } from './elements';
import { seriesStyle } from './theme';

/** One toggle button for each state. */
export function legendEntries(
  { columns, descriptions }: Simulation,
  hiddenStates: string[],
  onToggle: (state: string, isShown: boolean) => void,
): HTMLElement[] {
  return columns.slice(1).map((state, index) => {
    const { colour, isAlternate } = seriesStyle(index);
    const swatch = textElement('span', isAlternate ? 'swatch hollow' : 'swatch', '');
    swatch.style.color = colour;
    const description = descriptions[index + 1] ?? '';

    const entry = document.createElement('button');
    entry.title = description;
    entry.ariaPressed = String(!hiddenStates.includes(state));
    entry.append(swatch, textElement('span', 'name', state), textElement('span', 'description', description));
    entry.addEventListener('click', () => {
      const isShown = entry.ariaPressed === 'false';
      entry.ariaPressed = String(isShown);
      onToggle(state, isShown);
    });
    return entry;
  });
}
