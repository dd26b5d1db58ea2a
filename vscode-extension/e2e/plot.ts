import assert from 'node:assert/strict';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from './eventually';

/** The plot panel. */
export class Plot {
  readonly frame: FrameLocator;

  constructor(page: Page) {
    this.frame = page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  }

  get drawing(): Locator {
    return this.frame.locator('#chart > svg');
  }

  get logScale(): Locator {
    return this.frame.getByLabel('Log scale');
  }

  states(): Promise<string[]> {
    return this.frame.locator('#legend .name').allTextContents();
  }

  legendEntry(state: string): Locator {
    return this.frame.locator('#legend button').filter({ has: this.frame.getByText(state, { exact: true }) });
  }

  colourOf(state: string): Promise<string | null> {
    return this.drawing.locator(`[data-trace="${state}"] .dots`).getAttribute('stroke');
  }

  /** Where each dot of a state is, in pixels from the top; or where each of its lines starts. */
  async marksOf(state: string, kind: 'dots' | 'lines'): Promise<number[]> {
    const paths = await this.drawing
      .locator(`[data-trace="${state}"] .${kind}`)
      .evaluateAll((all) => all.map((path) => path.getAttribute('d')).join());
    return [...paths.matchAll(/M\S+ ([-\d.]+)/g)].map(([, y]) => Number(y));
  }

  /** The values at the end of the run, read with the keyboard. */
  async expectLastValues(expected: RegExp): Promise<void> {
    await eventually(async () => {
      await this.frame.locator('#chart').press('End');
      assert.match(await this.frame.locator('#readout').innerText(), expected);
    });
  }
}
