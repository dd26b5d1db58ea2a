// The colours live in main.css and in VS Code's variables; a canvas has to be told them.

const paletteSize = 8;

export interface SeriesStyle {
  colour: string;
  /** Once the colours run out, dashes and hollow dots tell their second use from the first. */
  isAlternate: boolean;
}

export function seriesStyle(index: number): SeriesStyle {
  return {
    colour: themeValue(`--series-${index % paletteSize}`),
    isAlternate: Math.floor(index / paletteSize) % 2 === 1,
  };
}

export function chartTheme() {
  return {
    text: themeValue('--vscode-editor-foreground'),
    background: themeValue('--vscode-editor-background'),
    grid: themeValue('--grid'),
    fontFamily: themeValue('--vscode-font-family'),
  };
}

/** VS Code announces a theme by rewriting the root's variables and the body's class. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}

function themeValue(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable).trim();
}
