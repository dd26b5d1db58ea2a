// Prints the time from a slider's input event to the frame after the new curves are drawn. Run by scripts/benchmark.
import { Plot } from './plot';
import { Workbench } from './workbench';

const warmUpMoves = 30;
const timedMoves = 100;

const workbench = await Workbench.start();
const plot = new Plot(workbench.page);
await workbench.open('sica-seasonal.hilger');
await workbench.run('Hilger: Simulate');
const slider = plot.frame.getByRole('slider', { name: 'β' });
await slider.waitFor();

function move(share: number): Promise<number> {
  return slider.evaluate(async (input: HTMLInputElement, to) => {
    const curve = '[data-trace="I"] .lines';
    const before = document.querySelector(curve)?.getAttribute('d');
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (document.querySelector(curve)?.getAttribute('d') !== before) {
          observer.disconnect();
          requestAnimationFrame(resolve);
        }
      });
      observer.observe(document, { childList: true, subtree: true });
      input.valueAsNumber = Number(input.min) + to * (Number(input.max) - Number(input.min));
      input.dispatchEvent(new Event('input', { bubbles: true }));
    });
    return performance.now() - start;
  }, share);
}

const times: number[] = [];
for (let k = 0; k < warmUpMoves + timedMoves; k++) {
  times.push(await move(0.2 + (k % 20) / 50));
  await workbench.page.waitForTimeout(100);
}
const sorted = times.slice(warmUpMoves).sort((a, b) => a - b);
const at = (share: number) => sorted[Math.floor(share * timedMoves)]?.toFixed(0) ?? '';
console.log(`From a slider to the plot: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`);
await workbench.close();
