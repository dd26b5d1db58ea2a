import assert from 'node:assert/strict';
import type { Locator, Page } from 'playwright-core';
import { eventually } from './eventually';
import type { Workbench } from './workbench';

type Severity = 'error' | 'info';

/** The text editor in the first group. Only the lines in view exist in its DOM. */
export class Editor {
  private readonly page: Page;
  private readonly root: Locator;

  constructor(private readonly workbench: Workbench) {
    this.page = workbench.page;
    this.root = this.page.locator('.editor-group-container').first();
  }

  /** Scrolls to a line and puts the cursor in it. */
  async goToLine(lineNumber: number, column = 1): Promise<void> {
    await this.workbench.focusFirstGroup();
    await this.page.keyboard.press('Control+g');
    await this.workbench.quickInput.fill(`:${lineNumber}:${column}`);
    await this.page.keyboard.press('Enter');
  }

  lens(title: string): Locator {
    return this.root.locator('.codelens-decoration', { hasText: title }).locator('visible=true');
  }

  /** The titles of the lenses just above a line. */
  async lensesAbove(line: string): Promise<string> {
    const { y, height } = await this.boxOf(line, line);
    return this.root.locator('.codelens-decoration').evaluateAll(
      (lenses, middle) =>
        lenses
          .filter((lens) => lens.getBoundingClientRect().top < middle && lens.getBoundingClientRect().bottom > middle)
          .map((lens) => lens.textContent)
          .join(),
      y - height / 2,
    );
  }

  /** Whether an underline starts and ends where the term does. */
  async isUnderlined(line: string, term: string, severity: Severity): Promise<boolean> {
    const text = await this.boxOf(line, term);
    const underlines = await this.root
      .locator(`.squiggly-${severity}`)
      .evaluateAll((all) => all.map((underline) => underline.getBoundingClientRect().toJSON() as DOMRect));
    const isNear = (a: number, b: number) => Math.abs(a - b) < 4;
    return underlines.some(
      ({ x, y, width, height }) =>
        isNear(x, text.x) && isNear(width, text.width) && isNear(y + height / 2, text.y + text.height / 2),
    );
  }

  async expectUnderline(line: string, term: string, severity: Severity): Promise<void> {
    await eventually(async () => {
      assert.ok(await this.isUnderlined(line, term, severity), `"${term}" has no ${severity} underline`);
    });
  }

  /** Rests the mouse on a term until its hover holds the text. */
  async expectHover(line: string, term: string, expected: RegExp): Promise<void> {
    const hover = this.root.locator('.monaco-hover:visible');
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden', timeout: 2000 });
      const { x, y, height } = await this.boxOf(line, term);
      await this.page.mouse.move(x + 4, y + height / 2, { steps: 2 });
      await hover.filter({ hasText: expected }).waitFor({ timeout: 3000 });
    });
  }

  /** The text in view, with its inlay hints. */
  async expectText(expected: RegExp): Promise<void> {
    await eventually(async () => {
      const lines = await this.root.locator('.view-line').allTextContents();
      assert.match(lines.join('\n').replaceAll('\u00a0', ' '), expected);
    });
  }

  /** The marks in the gutter, in alphabetical order. */
  async expectMarks(expected: string[]): Promise<void> {
    await eventually(async () => {
      const images = await this.root
        .locator('.cgmr')
        .evaluateAll((all) => all.map((mark) => getComputedStyle(mark).backgroundImage));
      const drawings = images.map((image) => atob(decodeURIComponent(/base64,([^"]*)/.exec(image)?.[1] ?? '')));
      assert.deepEqual(drawings.flatMap((svg) => /id="(\w+)"/.exec(svg)?.[1] ?? []).sort(), expected);
    });
  }

  async applyFix(title: string, screenshot?: string): Promise<void> {
    await this.page.keyboard.press('Control+.');
    await this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title }).waitFor();
    if (screenshot) {
      await this.workbench.screenshot(screenshot);
    }
    await this.page.keyboard.press('Enter');
  }

  async replaceLine(lineNumber: number, text: string): Promise<void> {
    await this.goToLine(lineNumber);
    await this.page.keyboard.press('Shift+End');
    await this.page.keyboard.insertText(text);
  }

  /** Where a term is on the screen, within the line that starts with the given text. */
  private async boxOf(line: string, term: string): Promise<DOMRect> {
    const box = await this.root.locator('.view-line').evaluateAll(
      (lines, wanted) => {
        for (const candidate of lines) {
          const text = candidate.textContent.replaceAll('\u00a0', ' ');
          if (text.startsWith(wanted.line)) {
            const characters: [Node, number][] = [];
            const nodes = document.createTreeWalker(candidate, NodeFilter.SHOW_TEXT);
            while (nodes.nextNode()) {
              const node = nodes.currentNode as Text;
              characters.push(...Array.from({ length: node.length }, (_, offset): [Node, number] => [node, offset]));
            }
            const [first, ...rest] = characters.splice(text.indexOf(wanted.term), wanted.term.length);
            const last = rest.at(-1) ?? first;
            if (first && last) {
              const range = document.createRange();
              range.setStart(...first);
              range.setEnd(last[0], last[1] + 1);
              return range.getBoundingClientRect().toJSON() as DOMRect;
            }
          }
        }
        return undefined;
      },
      { line, term },
    );
    assert.ok(box, `"${line}" is not in view`);
    return box;
  }
}
