// Models and data come in, and results go out.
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
  'logistic.ode': ['par r=0.5,K=10', "x'=r*x*(1-x/K)", 'init x=1', 'done'],
  'noisy.ode': ['wiener w', "x'=w"],
  'rates.csv': ['day;Beta', '0;0,25', '10;0,5'],
  'tabled.hilger': ['data β = "rates.csv" column "beta"', 'check β < 0.6'],
});

const workbench = await Workbench.start();
const editor = new Editor(workbench);
after(() => workbench.close());

async function expectSaved(name: string, content: RegExp): Promise<void> {
  const file = join(workspace, name);
  await workbench.saveAs(file);
  await eventually(async () => {
    assert.match(await readFile(file, 'utf8'), content);
  });
}

test('an XPPAUT file is imported, and the model exported as SBML', async () => {
  await workbench.open('logistic.ode');
  await workbench.run('Hilger: Import SBML or XPPAUT');
  await expectSaved('logistic.hilger', /x' = r\*x\*\(1 - x\/K\)/);
  await editor.expectText(/param K = 10/);
  await workbench.run('Hilger: Export as SBML');
  await expectSaved('logistic.xml', /<rateRule variable="x">/);
});

test('a refusal names its cause and its line', async () => {
  await workbench.open('noisy.ode');
  await workbench.run('Hilger: Import SBML or XPPAUT');
  await workbench.notifications.filter({ hasText: 'line 1: cannot import Wiener noise' }).waitFor();
});

test('a changed table changes the verdict', async () => {
  await workbench.open('tabled.hilger');
  await editor.expectMarks(['proved']);
  await writeModels({ 'rates.csv': ['day;Beta', '0;0,25', '10;0,75'] });
  await editor.expectMarks(['refuted']);
});

test('a report is written, and a sweep shows its map', async () => {
  await workbench.open('sica-seasonal.hilger');
  await workbench.run('Hilger: Write Report');
  await workbench.pick('LaTeX');
  await expectSaved('sica-seasonal.tex', /\\section\*\{Verdicts\}/);

  await workbench.run('Hilger: Sweep Parameters');
  await workbench.quickInput.fill('beta=0.05:1.5:12 nu=0.1:0.8:8');
  await workbench.quickInput.press('Enter');
  await new Plot(workbench.page).frame.locator('svg text', { hasText: 'Γ test' }).waitFor();
  await workbench.screenshot('sweep-dark');
  await workbench.page.getByRole('button', { name: 'Save Table' }).click();
  await expectSaved('sica-seasonal.csv', /^beta,nu,.*\n0\.05,0\.1,/);
});
