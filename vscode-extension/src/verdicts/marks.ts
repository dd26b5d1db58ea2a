import { Uri, window, type TextEditorDecorationType } from 'vscode';
import type { VerdictName } from '../server/protocol';

export type Mark = VerdictName | 'checking';

// Each has its own shape, so that colour is never the only sign.
const drawings: Record<Mark, { colour: string; shape: string }> = {
  proved: { colour: '#009e73', shape: '<path d="M3.5 8.5l3 3 6-7"/>' },
  conditional: {
    colour: '#009e73',
    shape: '<circle cx="8" cy="8" r="4.5"/><path d="M8 4a4 4 0 0 0 0 8z" fill="currentColor" stroke="none"/>',
  },
  observed: { colour: '#3d95ce', shape: '<circle cx="8" cy="8" r="4.5"/>' },
  unknown: { colour: '#cc8c00', shape: '<path d="M5.5 6a2.5 2.5 0 1 1 3.6 2.2q-1.1.5-1.1 1.6M8 12.8v.1"/>' },
  refuted: { colour: '#e5484d', shape: '<path d="M4.5 4.5l7 7m0-7l-7 7"/>' },
  checking: { colour: '#888888', shape: '<path d="M4 8h.1M8 8h.1M12 8h.1"/>' },
};

export function createMarks(): Map<Mark, TextEditorDecorationType> {
  return new Map(
    Object.entries(drawings).map(([mark, { colour, shape }]) => {
      const svg =
        `<svg xmlns="http://www.w3.org/2000/svg" id="${mark}" viewBox="0 0 16 16" color="${colour}" fill="none" ` +
        `stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">${shape}</svg>`;
      const gutterIconPath = Uri.parse(`data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`);
      return [mark as Mark, window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: '85%' })];
    }),
  );
}
