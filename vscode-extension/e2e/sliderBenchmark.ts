// Prints the time from a slider's input event to each stage of the plot's answer. Run by scripts/benchmark.
import type { PanelMessage } from '../src/plot/messages';
import { Plot } from './plot';
import { Workbench } from './workbench';

const warmUpMoves = 30;
const timedMoves = 100;
const stages = {
  running: "the peer, the extension's first reply, sent before any work",
  result: 'the run in the page',
  drawn: 'the new curves in the page',
  shown: 'the frame after that',
};

const workbench = await Workbench.start();
const plot = new Plot(workbench.page);
await workbench.open('sica-seasonal.hilger');
await workbench.run('Hilger: Simulate');
const slider = plot.frame.getByRole('slider', { name: 'β' });
await slider.waitFor();

function move(share: number): Promise<Record<string, number>> {
  return slider.evaluate(async (input: HTMLInputElement, to) => {
    const curve = '[data-trace="I"] .lines';
    const before = document.querySelector(curve)?.getAttribute('d');
    const times: Record<string, number> = {};
    const listening = new AbortController();
    const start = performance.now();
    window.addEventListener(
      'message',
      (event: MessageEvent<PanelMessage>) => (times[event.data.kind] ??= performance.now() - start),
      { signal: listening.signal, capture: true },
    );
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (document.querySelector(curve)?.getAttribute('d') !== before) {
          times.drawn = performance.now() - start;
          observer.disconnect();
          requestAnimationFrame(resolve);
        }
      });
      observer.observe(document, { childList: true, subtree: true });
      input.valueAsNumber = Number(input.min) + to * (Number(input.max) - Number(input.min));
      input.dispatchEvent(new Event('input', { bubbles: true }));
    });
    listening.abort();
    return { ...times, shown: performance.now() - start };
  }, share);
}

const moves: Record<string, number>[] = [];
for (let k = 0; k < warmUpMoves + timedMoves; k++) {
  moves.push(await move(0.2 + (k % 20) / 50));
  await workbench.page.waitForTimeout(100);
}
for (const [stage, name] of Object.entries(stages)) {
  const sorted = moves
    .slice(warmUpMoves)
    .map((times) => times[stage] ?? NaN)
    .sort((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * timedMoves)]?.toFixed(0) ?? '';
  console.log(`From a slider to ${name}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`);
}
await workbench.close();
