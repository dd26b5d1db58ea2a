// The plot and the verdicts follow a model's files, and the model itself when it moves.
import assert from 'node:assert/strict';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Editor } from './editor';
import { workspace, writeModels } from './environment';
import { eventually } from './eventually';
import { Plot } from './plot';
import { servers } from './servers';
import { Workbench } from './workbench';

const tank = ['timescale Z', 'state x = 0', 'x^Δ = Λ - x^σ', 'check "small" Λ < 15', 'simulate to 40'];
const inflow = (value: number) => ['t,v', `0,${value}`, `40,${value}`];
// VS Code reports no change to this one: it is outside the workspace.
const farTable = '../far inflow.prn';

await mkdir(join(workspace, 'a-folder'));
await writeModels({
  'inflow.csv': inflow(10),
  [farTable]: inflow(11),
  'fed.hilger': ['data Λ = "inflow.csv" column "v"', ...tank],
  'far-base.hilger': [`data Λ = "${farTable}" column "v"`, ...tank],
  'far-heir.hilger': ['extends "far-base.hilger"'],
  'original.hilger': ['param Λ = 10', ...tank],
  'a-folder/moving.hilger': ['param Λ = 9', ...tank],
  'assumed.hilger': [
    'state S = 9',
    'state I = 1',
    'let λ = 0.9*I/(S + I)',
    "S' = 1 - λ*S - 0.1*S",
    "I' = λ*S - 0.5*I",
    'assume λ in [0.01, 1]',
    'verify permanence',
    'simulate to 100',
  ],
  'ranked.hilger': ['extends "assumed.hilger"'],
});

const workbench = await Workbench.start();
const { page } = workbench;
const editor = new Editor(workbench);
const plot = new Plot(page);
const { frame } = plot;
const status = page.locator('.statusbar-item[id*="hilger.verdicts"]');
after(() => workbench.close());

async function simulate(file: string): Promise<void> {
  await workbench.open(file);
  await workbench.run('Hilger: Simulate');
}

async function newModel(kind: string): Promise<void> {
  await workbench.focusFirstGroup();
  await workbench.run('Hilger: New Model');
  await workbench.pick(kind);
  await page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
}

async function simulateUntitled(lines: string[]): Promise<void> {
  await newModel('with births');
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(lines.join('\n'));
  await workbench.run('Hilger: Simulate');
}

async function killServer(): Promise<void> {
  const [server = NaN] = await servers();
  process.kill(server, 'SIGKILL');
}

async function expectTank(level: number, verdict: 'proved' | 'refuted'): Promise<void> {
  await plot.expectLastValues(new RegExp(`x = ${level}$`));
  await frame.locator(`#verdicts .${verdict}`).waitFor();
  await frame.getByRole('alert').waitFor({ state: 'hidden' });
}

async function setValue(name: string, value: number): Promise<void> {
  const box = frame.getByLabel(`Value of ${name}`);
  await box.fill(String(value));
  await box.press('Enter');
}

async function saveWith(keys: string, file: string): Promise<void> {
  await workbench.focusFirstGroup();
  await page.keyboard.press(keys);
  await chooseFile(file);
  await page.locator(`.monaco-editor[data-uri$="${file}"]`).waitFor();
}

async function chooseFile(file: string): Promise<void> {
  await eventually(async () => {
    assert.ok((await workbench.quickInput.inputValue()).startsWith(workspace), 'the dialog has not opened');
  });
  await workbench.quickInput.fill(join(workspace, file));
  await workbench.saveAs(join(workspace, file));
}

async function renameInExplorer(old: string, name: string): Promise<void> {
  await workbench.focusFirstGroup();
  await workbench.run('File: Reveal Active File in Explorer View');
  await page.locator('.explorer-item', { hasText: old }).first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).hover();
  await page.keyboard.press('Enter');
  const box = page.locator('.explorer-item input');
  await box.fill(name);
  await box.press('Enter');
  await page.locator('.explorer-item', { hasText: name }).first().waitFor();
  await workbench.run('View: Close Primary Side Bar');
}

async function closeUnsaved(tab: string, answer: 'Save' | "Don't Save"): Promise<void> {
  await page.locator('.editor-group-container').first().locator('.tab', { hasText: tab }).click({ button: 'middle' });
  await page.getByRole('button', { name: answer, exact: true }).click();
}

function plotTab(name: string): Promise<void> {
  return page.locator('.tab', { hasText: `Plot: ${name}` }).waitFor();
}

test('observed ranks below conditional, as on the server', async () => {
  await workbench.open('ranked.hilger');
  await status.filter({ hasText: '○ 1 observed · ◐ 1 conditional' }).waitFor();
  await editor.expectMarks(['observed']);
});

test('the plot follows a table on disk, also when that goes and comes back', async () => {
  await simulate('fed.hilger');
  await expectTank(10, 'proved');
  await writeModels({ 'inflow.csv': inflow(20) });
  await editor.lens('refuted').waitFor();
  await editor.expectMarks(['refuted']);
  await expectTank(20, 'refuted');
  await workbench.screenshot('table-changed-dark');
  await rm(join(workspace, 'inflow.csv'));
  await frame.getByRole('alert').filter({ hasText: 'no such file' }).waitFor();
  await writeModels({ 'inflow.csv': inflow(12) });
  await expectTank(12, 'proved');
});

test('it follows a base and a table outside the workspace, also with its own editor closed', async () => {
  await simulate('far-heir.hilger');
  await expectTank(11, 'proved');
  await writeModels({ [farTable]: inflow(21) });
  await editor.expectMarks(['refuted']);
  await expectTank(21, 'refuted');
  await workbench.closeTab('far-heir.hilger');
  await writeModels({ 'far-base.hilger': ['param Λ = 7', ...tank] });
  await expectTank(7, 'proved');
  await workbench.open('far-base.hilger');
  await editor.replaceLine(1, 'param Λ = 22');
  await expectTank(22, 'refuted');
  await closeUnsaved('far-base.hilger', "Don't Save");
  await expectTank(7, 'proved');
});

test('a new model keeps its plot and its sliders when it is saved', async () => {
  await simulateUntitled(['param Λ = 10', 'param spare = 1', ...tank]);
  await expectTank(10, 'proved');
  await setValue('Λ', 13);
  await expectTank(13, 'proved');
  await saveWith('Control+s', 'saved.hilger');
  await setValue('spare', 2);
  await plotTab('saved');
  await expectTank(13, 'proved');
  await frame.getByRole('slider', { name: 'Λ' }).press('End');
  await expectTank(30, 'refuted');
  await frame.getByRole('button', { name: 'Write Λ' }).click();
  await editor.expectText(/param Λ = 30/);
  await editor.lens('refuted').waitFor();
  await workbench.screenshot('saved-dark');
});

test('after Save As, the plot is of the copy', async () => {
  await simulate('original.hilger');
  await editor.replaceLine(1, 'param Λ = 14');
  await expectTank(14, 'proved');
  await saveWith('Control+Shift+s', 'copy.hilger');
  await plotTab('copy');
  await setValue('Λ', 16);
  await expectTank(16, 'refuted');
  await frame.getByRole('button', { name: 'Write Λ' }).click();
  await editor.expectText(/param Λ = 16/);
  assert.match(await readFile(join(workspace, 'original.hilger'), 'utf8'), /param Λ = 10/);
});

test('the plot follows a renamed model, and a renamed folder', async () => {
  await simulate('moving.hilger');
  await expectTank(9, 'proved');
  await renameInExplorer('moving.hilger', 'moved.hilger');
  await setValue('Λ', 17);
  await expectTank(17, 'refuted');
  await plotTab('moved');
  await renameInExplorer('a-folder', 'another-folder');
  await setValue('Λ', 8);
  await expectTank(8, 'proved');
});

test('a new server takes the plot over, and follows its files', async () => {
  await writeModels({ 'inflow.csv': inflow(6) });
  await simulate('fed.hilger');
  await expectTank(6, 'proved');
  await killServer();
  await writeModels({ 'inflow.csv': inflow(18) });
  await expectTank(18, 'refuted');
  await writeModels({ 'inflow.csv': inflow(5) });
  await expectTank(5, 'proved');
});

test('the plot of an untitled model outlives a server, and a tab that is saved as it closes', async () => {
  await writeModels({ 'inflow.csv': inflow(4) });
  await simulateUntitled([`data Λ = "${join(workspace, 'inflow.csv')}" column "v"`, ...tank]);
  await expectTank(4, 'proved');
  await killServer();
  await writeModels({ 'inflow.csv': inflow(19) });
  await expectTank(19, 'refuted');
  await closeUnsaved('Untitled-1', 'Save');
  await chooseFile('parting.hilger');
  await plotTab('parting');
  await writeModels({ 'inflow.csv': inflow(3) });
  await expectTank(3, 'proved');
});

test('a model that is closed unsaved says so, and the next untitled one is not taken for it', async () => {
  await newModel('with births');
  await workbench.run('Hilger: Simulate');
  await plotTab('Untitled-1');
  await plot.legendEntry('R').waitFor();
  await closeUnsaved('Untitled-1', "Don't Save");
  const alert = frame.getByRole('alert').filter({ hasText: 'closed without being saved' });
  await alert.waitFor();
  await workbench.screenshot('lost-dark');
  await newModel('weekly steps');
  await frame.getByRole('slider').first().press('End');
  await frame.locator('.slider.moved').waitFor();
  await alert.waitFor();
  assert.deepEqual(await plot.states(), ['S', 'I', 'R']);
  await workbench.focusFirstGroup();
  await workbench.run('Hilger: Simulate');
  await plot.legendEntry('E').waitFor();
});
