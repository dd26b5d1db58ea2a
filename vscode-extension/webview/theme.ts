import { onDark, onLight } from './look';
import type { Look } from './shapes';

export function themeLook(): Look {
  const value = (variable: string) => getComputedStyle(document.body).getPropertyValue(variable).trim();
  const { className } = document.body;
  return {
    text: value('--vscode-editor-foreground'),
    background: value('--vscode-editor-background'),
    grid: className.includes('high-contrast') ? '#80808080' : '#8080802e',
    fontFamily: value('--vscode-font-family'),
    series: className.includes('light') ? onLight : onDark,
  };
}

/** VS Code announces a theme by rewriting the root's variables and the body's class. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}
