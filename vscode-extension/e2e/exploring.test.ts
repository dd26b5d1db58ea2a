// Playing with a model in the plot panel.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Editor } from './editor';
import { workspace, writeModels } from './environment';
import { eventually } from './eventually';
import { Plot } from './plot';
import { Workbench } from './workbench';

await writeModels({
  'tank.hilger': [
    'timescale Z',
    'param Λ = 10',
    'state x = 0',
    'x^Δ = Λ - x^σ',
    'check "small" upper(x) < 15',
    'simulate to 40',
  ],
  'long.hilger': ['state x = 1', 'state y = 0', "x' = y", "y' = -x", 'simulate to 1', 'simulate to 1e6'],
  'runs.hilger': [
    'extends "sir-on-seasons.hilger"',
    'simulate to 60',
    'simulate to 60 with β = 0.7',
    'simulate to 60 with γ = 0.05',
  ],
});

const workbench = await Workbench.start();
const { page } = workbench;
const editor = new Editor(workbench);
const plot = new Plot(page);
const { frame } = plot;
after(() => workbench.close());

async function simulate(file: string, run?: string): Promise<void> {
  await workbench.open(file);
  await workbench.run('Hilger: Simulate');
  if (run !== undefined) {
    await workbench.pick(run);
  }
}

async function showView(view: string, sign: string): Promise<void> {
  await frame.getByLabel('View').selectOption({ label: view });
  await plot.drawing.locator(sign).first().waitFor({ state: 'attached' });
  await workbench.screenshotInBothThemes(view.toLowerCase().replace(/\W+/g, '-'));
}

test('the plot follows the text, and keeps the last good one while that is broken', async () => {
  await simulate('tank.hilger');
  await plot.expectLastValues(/t = 40, +x = 10$/);
  await editor.replaceLine(2, 'param Λ = 12 +');
  await frame.getByRole('alert').filter({ hasText: 'last good plot' }).waitFor();
  await plot.expectLastValues(/x = 10$/);
  await workbench.screenshot('last-good-dark');
  await editor.replaceLine(2, 'param Λ = 12');
  await plot.expectLastValues(/x = 12$/);
  await frame.getByRole('alert').waitFor({ state: 'hidden' });
});

test('a slider redraws while it is dragged, updates the verdicts, and writes its value back', async () => {
  await frame.locator('#verdicts .proved').waitFor();
  const box = await frame.getByRole('slider', { name: 'Λ' }).boundingBox();
  assert.ok(box, 'there is no slider');
  const before = await plot.drawing.textContent();
  await page.mouse.move(box.x + box.width / 3, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 20, box.y + box.height / 2, { steps: 30 });
  await frame.locator('#verdicts .refuted').waitFor();
  assert.notEqual(await plot.drawing.textContent(), before);
  await page.mouse.up();
  await plot.expectLastValues(/x = 36$/);
  await editor.expectText(/param Λ = 12/);
  await frame.getByRole('button', { name: 'Write Λ' }).click();
  await editor.expectText(/param Λ = 36/);
  await frame.locator('.slider.moved').waitFor({ state: 'detached' });
});

test('a drag zooms in, and the keyboard reads and resets', async () => {
  const box = await plot.drawing.boundingBox();
  assert.ok(box, 'there is no plot');
  await page.mouse.move(box.x + box.width / 2, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.75 * box.width, box.y + 50, { steps: 3 });
  await page.mouse.up();
  await eventually(async () => {
    assert.ok((await plot.marksOf('x', 'dots')).length < 20, 'it has not zoomed in');
  });
  for (const key of ['Escape', 'Home', 'ArrowRight']) {
    await frame.locator('#chart').press(key);
  }
  assert.match(await frame.locator('#readout').innerText(), /t = 1, +x = 18$/);
  assert.equal((await plot.marksOf('x', 'dots')).length, 41);
});

test('the proved bounds are bands, with their envelope', async () => {
  await simulate('sica-seasonal.hilger');
  await frame.getByText('Seasonally forced').waitFor();
  await frame.getByLabel('Separate').check();
  await showView('Solution', '.envelope');
  assert.equal(await plot.drawing.locator('.bounds').count(), 4);
});

test('a figure is exported as SVG and PNG', async () => {
  for (const [format, start] of [
    ['svg', /^<svg [^>]*xmlns=.*eventual bounds/s],
    ['png', /^.PNG/],
  ] as const) {
    await frame.getByRole('button', { name: `Export ${format.toUpperCase()}` }).click();
    const file = join(workspace, `sica-seasonal.${format}`);
    await workbench.saveAs(file);
    await eventually(async () => {
      assert.match(await readFile(file, 'utf8'), start);
    });
    await workbench.keep(file);
  }
});

test('there are two solutions with the promised decay, a phase plane and a diagram', async () => {
  await showView('Two solutions', '[data-trace=promised]');
  await showView('Phase plane', '.start');
  await showView('Flow diagram', '.flow');
  assert.ok((await plot.drawing.locator('.flow').allTextContents()).includes('φ·I'), 'no arrow has φ·I');
});

test('runs are overlaid, and so are time scales', async () => {
  await simulate('runs.hilger', 'simulate to 60');
  await frame.locator('#title', { hasText: 'runs' }).waitFor();
  await showView('All runs', '[data-trace="with β = 0.7"]');
  await showView('On R, Z and its own scale', '[data-trace=Z]');
  assert.equal((await plot.states()).length, 3);
});

test('a long run shows its progress, and can be cancelled', async () => {
  await simulate('long.hilger', '1e6');
  await frame.locator('progress[value]').waitFor();
  await workbench.screenshot('progress-dark');
  await frame.getByRole('button', { name: 'Cancel' }).click();
  await frame.getByRole('alert').filter({ hasText: 'cancelled' }).waitFor();
});
