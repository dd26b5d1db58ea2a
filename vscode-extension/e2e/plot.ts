import type { FrameLocator, Locator, Page } from 'playwright-core';

/** A run of neighbouring pixel columns that hold a state's colour. Its height runs from 0 at the top to 1 at the bottom. */
export interface Mark {
  width: number;
  height: number;
}

/** The plot panel. */
export class Plot {
  readonly frame: FrameLocator;

  constructor(page: Page) {
    this.frame = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  get canvas(): Locator {
    return this.frame.locator('canvas');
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

  colourOf(state: string): Promise<string> {
    return this.legendEntry(state)
      .locator('.swatch')
      .evaluate((swatch) => getComputedStyle(swatch).color);
  }

  /** What the canvas really holds in the colour that the legend gives a state, from left to right. */
  async marksOf(state: string): Promise<Mark[]> {
    const colour = (await this.colourOf(state)).match(/\d+/g)?.map(Number) ?? [];
    const heights = await this.canvas.evaluate((canvas: HTMLCanvasElement, channels) => {
      const { width, height } = canvas;
      const pixels = canvas.getContext('2d')?.getImageData(0, 0, width, height).data ?? [];
      return Array.from({ length: width }, (_, x) => {
        for (let y = 0; y < height; y++) {
          const pixel = 4 * (y * width + x);
          const isOpaque = (pixels[pixel + 3] ?? 0) > 128;
          if (isOpaque && channels.every((value, channel) => Math.abs((pixels[pixel + channel] ?? 0) - value) < 24)) {
            return y / height;
          }
        }
        return null;
      });
    }, colour);

    const runs: number[][] = [];
    heights.forEach((height, x) => {
      if (height !== null) {
        if (typeof heights[x - 1] !== 'number') {
          runs.push([]);
        }
        runs.at(-1)?.push(height);
      }
    });
    return runs.map((run) => ({ width: run.length, height: run.reduce((a, b) => a + b) / run.length }));
  }
}
