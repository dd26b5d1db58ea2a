// One visit to VS Code, as a user would make it: each test goes on from where the one before it stopped.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Editor } from './editor';
import { workspace, writeModels } from './environment';
import { eventually } from './eventually';
import { Plot } from './plot';
import { configure } from './settings';
import { Workbench } from './workbench';

const sica = 'sica-morocco-in-full.hilger';
const equation = 'A^Δ = ρ*I - (γ + ν + d)*A^σ';
const lossTerm = '(γ + ν + d)*A^σ';
const hypothesis = 'check "(H2)" Γ2 < Γ1';
const inequality = 'Γ2 < Γ1';

const sicaLines = (await readFile(join(workspace, sica), 'utf8')).split('\n');
const markup = '<img src=x onerror=alert(1)>';
await writeModels({
  'two-runs.hilger': [
    `model M "${markup}"`,
    'timescale Z',
    `state x = 1 "${markup}"`,
    'x^Δ = x',
    'simulate to 3',
    'simulate to 5',
  ],
  'singular.hilger': ['timescale Z', 'state x = 1', 'x^Δ = if(t < 3, 0.5, 1)*x^σ', 'simulate to 9'],
  'broken.hilger': ['state x = 1', "x' = -nowhere*x", 'simulate to 1'],
});

const workbench = await Workbench.start();
const { page } = workbench;
const editor = new Editor(workbench);
const plot = new Plot(page);
after(() => workbench.close());

function sicaLineNumber(start: string): number {
  const index = sicaLines.findIndex((line) => line.startsWith(start));
  assert.ok(index >= 0, `${sica} has no line "${start}"`);
  return index + 1;
}

async function expectDots(state: string, count: number): Promise<void> {
  await eventually(async () => {
    assert.equal((await plot.marksOf(state, 'dots')).length, count);
    assert.deepEqual(await plot.marksOf(state, 'lines'), []);
  });
}

async function expectSicaPlot(): Promise<void> {
  await expectDots('A', 8);
  assert.deepEqual(await plot.states(), ['S', 'I', 'C', 'A']);
}

/** The editor is widened for the moment, so that the hover does not cover the plot. */
async function screenshotWithHover(name: string): Promise<void> {
  await editor.goToLine(sicaLineNumber(hypothesis));
  await workbench.run('Increase Editor Width');
  await workbench.run('Increase Editor Width');
  await editor.expectHover(hypothesis, inequality, /0\.886/);
  await workbench.screenshot(name);
  await workbench.run('View: Reset Editor Group Sizes');
}

test('the violated regressivity condition is underlined on its term, with its number', async () => {
  await workbench.open(sica);
  await editor.goToLine(sicaLineNumber(equation));
  await editor.expectUnderline(equation, lossTerm, 'info');
  await editor.expectHover(equation, lossTerm, /1\.72/);
});

test('Greek letters are not boxed as suspicious', async () => {
  assert.equal(await page.locator('.unicode-highlight').count(), 0);
});

test('the failed inequality is underlined, with both sides and its verdict', async () => {
  await editor.goToLine(sicaLineNumber(hypothesis));
  await editor.expectUnderline(hypothesis, inequality, 'error');
  await eventually(async () => {
    assert.match(await editor.lensesAbove(hypothesis), /refuted/);
  });
  await editor.expectHover(hypothesis, inequality, /0\.886.*0\.39/s);
});

test('the hover on a bound shows its value', async () => {
  await editor.goToLine(sicaLineNumber('let M1 = '));
  await editor.expectHover('let M1 = ', 'M1', /5615\.38/);
});

test('the lens opens a plot of dots beside the editor, which keeps the focus', async () => {
  await editor.goToLine(sicaLineNumber('simulate to 7'));
  await editor.lens('Simulate').locator('a').first().click();
  await expectSicaPlot();
  assert.equal(await page.locator('.editor-group-container').count(), 2);
  assert.equal(await page.locator('.editor-group-container.active .tab.active').textContent(), sica);
});

test('the palette opens the plot again after it was closed', async () => {
  await workbench.closeTab('Plot:');
  await page.locator('iframe.webview').waitFor({ state: 'detached' });
  await workbench.run('Hilger: Simulate');
  await expectSicaPlot();
});

test('the legend hides a state and brings it back', async () => {
  await plot.legendEntry('A').click();
  await expectDots('A', 0);
  await plot.legendEntry('A').click();
  await expectDots('A', 8);
});

test('the log scale lifts the small values', async () => {
  const linear = await plot.marksOf('S', 'dots');
  await plot.logScale.check();
  await eventually(async () => {
    const [before, now] = [linear.at(-5), (await plot.marksOf('S', 'dots')).at(-5)];
    assert.ok(before && now && now < before - 5, 'S has not moved up');
  });
  await screenshotWithHover('sica-log-dark');
  await plot.logScale.uncheck();
});

test('the CSV export saves every row', async () => {
  const file = join(workspace, sica.replace('.hilger', '.csv'));
  await plot.frame.getByRole('button', { name: 'Export CSV' }).click();
  await workbench.saveAs(file);
  await eventually(async () => {
    const [header, ...rows] = (await readFile(file, 'utf8')).trim().split(/\r?\n/);
    assert.equal(header, 't,S,I,C,A');
    assert.deepEqual(
      rows.map((row) => parseFloat(row)),
      [0, 1, 2, 3, 4, 5, 6, 7],
    );
  });
});

test('the plot follows the theme', async () => {
  const themes = [
    ['light', 'Light Modern', 'vscode-light'],
    ['high-contrast', 'Default High Contrast', 'vscode-high-contrast'],
    ['dark', 'Dark Modern', 'vscode-dark'],
  ] as const;
  const colours = new Set<string | null>();
  for (const [name, theme, bodyClass] of themes) {
    await workbench.useTheme(theme, bodyClass);
    await expectSicaPlot();
    colours.add(await plot.colourOf('S'));
    await screenshotWithHover(`sica-${name}`);
  }
  assert.ok(colours.size > 1, 'every theme has the same colours');
});

test('the plot follows the size of the window', async () => {
  const width = async () => Number(await plot.drawing.getAttribute('width'));
  await page.setViewportSize({ width: 1000, height: 600 });
  await eventually(async () => {
    assert.ok((await width()) < 500, 'the plot has not shrunk');
  });
  await expectSicaPlot();
  await page.setViewportSize({ width: 1400, height: 850 });
  await eventually(async () => {
    assert.ok((await width()) > 600, 'the plot has not grown');
  });
});

test('an edit removes an underline', async () => {
  await editor.goToLine(sicaLineNumber(hypothesis));
  await editor.expectUnderline(hypothesis, inequality, 'error');
  const repaired = 'check "(H2)" Γ2 > Γ1';
  await editor.replaceLine(sicaLineNumber(hypothesis), repaired);
  await eventually(async () => {
    assert.match(await editor.lensesAbove(repaired), /proved/);
    assert.equal(await editor.isUnderlined(repaired, 'Γ2 > Γ1', 'error'), false);
  });
});

test('the hover derives the bounds of a model that extends no template', async () => {
  await workbench.open('sica-seasonal.hilger');
  await editor.goToLine(13);
  // Λ/(0.8·β + ν) and Λ/(0.2·β + ν).
  await editor.expectHover('state S = 50', 'S', /Eventual bounds \[158\.7301, 222\.2223\].*limsup S/s);
  await workbench.screenshot('bounds-dark');
});

test('the hover on a failed Γ test has the table of every state', async () => {
  await workbench.open('sirs-with-vaccination.hilger');
  await editor.goToLine(23);
  await editor.expectUnderline('verify stability', 'verify stability', 'info');
  await editor.expectHover('verify stability', 'stability', /Least loss rate a.*Effect b/s);
  await workbench.screenshot('gamma-dark');
});

test('intervals are lines that stop at each gap', async () => {
  await workbench.open('sir-on-seasons.hilger');
  await workbench.run('Hilger: Simulate');
  await eventually(async () => {
    assert.deepEqual(await plot.states(), ['S', 'I', 'R']);
    const lines = await plot.marksOf('R', 'lines');
    assert.ok(lines.length >= 2, `${lines.length} lines`);
  });
  assert.equal(await page.locator('.tab', { hasText: 'Plot:' }).count(), 1);
  await workbench.screenshot('seasons-dark');
  await workbench.useTheme('Light Modern', 'vscode-light');
  await workbench.screenshot('seasons-light');
});

test('the palette asks which run, also from the plot, and markup stays text', async () => {
  await workbench.open('two-runs.hilger');
  await workbench.run('Hilger: Simulate');
  await workbench.pick('simulate to 5');
  await expectDots('x', 6);

  await plot.frame.locator('#title').click();
  await page.locator('.editor-group-container.active .tab', { hasText: 'Plot:' }).waitFor();
  await workbench.run('Hilger: Simulate');
  await workbench.pick('simulate to 3');
  await expectDots('x', 4);

  assert.equal(await plot.frame.locator('#title', { hasText: markup }).count(), 1);
  assert.equal(await plot.legendEntry('x').locator('.description').innerText(), markup);
  assert.equal(await plot.frame.locator('img').count(), 0);
});

test('a run that fails shows why, and the rows that it reached', async () => {
  await workbench.open('singular.hilger');
  await workbench.run('Hilger: Simulate');
  await plot.frame.getByRole('alert').filter({ hasText: 'singular-step' }).waitFor();
  await expectDots('x', 4);
  await workbench.screenshot('failure-light');
});

test('a model that cannot run shows why, and no plot', async () => {
  await workbench.open('broken.hilger');
  await workbench.run('Hilger: Simulate');
  await plot.frame.getByText('This model cannot run').waitFor();
  assert.notEqual(await plot.frame.getByRole('alert').innerText(), '');
  await plot.drawing.waitFor({ state: 'hidden' });
});

test('a wrong Java is explained, and the server comes back once that is put right', async () => {
  await configure({ 'hilger.java.home': '/no/[such](command:folder)' });
  const notification = workbench.notifications.filter({ hasText: 'Java 17 or newer' });
  await notification.waitFor();
  assert.equal(await notification.locator('a').count(), 0);
  await page.locator('.squiggly-error').first().waitFor({ state: 'detached' });

  await configure({});
  await editor.expectUnderline("x' = ", 'nowhere', 'error');
});
