// Writing a model, in the package that has its own Java.
import assert from 'node:assert/strict';
import { readdir, readFile } from 'node:fs/promises';
import { after, test } from 'node:test';
import { Editor } from './editor';
import { workspace, writeModels } from './environment';
import { eventually } from './eventually';
import { servers } from './servers';
import { Workbench } from './workbench';

await writeModels({
  'decay.hilger': [
    'param rate = 0.5',
    'state x = 1',
    'let half = log(2)/rate',
    "x' = -rate*x",
    'check half < 1',
    '',
    '',
  ],
  'heir.hilger': ['extends "decay.hilger"', 'param rate = 2'],
  'uses-template.hilger': ['extends sir_nc'],
});

const workbench = await Workbench.start();
const { page } = workbench;
const editor = new Editor(workbench);
const status = page.locator('.statusbar-item[id*="hilger.verdicts"]');
after(() => workbench.close());

test('the package runs on its own Java, with none on PATH', async () => {
  await workbench.open('decay.hilger');
  await editor.expectUnderline('check', 'half < 1', 'error');
  const [server] = await servers();
  const environment = await readFile(`/proc/${server}/environ`, 'utf8');
  const folders = /(?:^|\0)PATH=([^\0]*)/.exec(environment)?.[1]?.split(':') ?? [];
  const programs = await Promise.all(folders.map((folder) => readdir(folder).catch(() => [])));
  assert.ok(programs.flat().length > 0 && !programs.flat().includes('java'), 'there is a Java on PATH');
  assert.doesNotMatch(environment, /JAVA_HOME=/);
});

test('the gutter, the status bar and the hints show what is known', async () => {
  await status.filter({ hasText: '✗ 1 refuted' }).waitFor();
  await editor.expectMarks(['refuted']);
  await editor.expectText(/log\(2\)\/rate.*= 1\.38629/);
  await editor.expectText(/state x = 1.*→ \[0, 0\]/);
});

test('a fix changes the parameter that makes the check hold', async () => {
  await editor.goToLine(5);
  await page.keyboard.press('End');
  await editor.applyFix('Change rate from 0.5 to 0.694', 'fix-dark');
  await editor.expectText(/param rate = 0\.694/);
  await editor.expectMarks(['proved']);
  await status.filter({ hasText: '✓ 1 proved' }).waitFor();
});

test('completion offers β for \\beta in a broken line, and a fix inserts the *', async () => {
  await editor.goToLine(6);
  await page.keyboard.type('param \\bet', { delay: 60 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'β' }).waitFor();
  await workbench.screenshot('completion-dark');
  await page.keyboard.press('Tab');
  await page.keyboard.type(' = 2 rate', { delay: 60 });
  await page.keyboard.press('Escape');
  await editor.expectUnderline('param β', '2 rate', 'error');
  await editor.applyFix('Insert *');
  await editor.expectText(/param β = 2\*rate/);
});

test('signature help names the arguments, and formatting tidies the line', async () => {
  await editor.goToLine(7);
  await page.keyboard.type('check  integral(t,0,', { delay: 60 });
  await page.locator('.parameter-hints-widget .parameter.active', { hasText: 'to' }).waitFor();
  await page.keyboard.type('1)<β');
  await page.keyboard.press('Escape');
  await workbench.run('Format Document');
  await editor.expectText(/check integral\(t, 0, 1\) < β/);
});

test('a rename reaches the file that extends this one', async () => {
  await editor.goToLine(1, 8);
  await page.keyboard.press('F2');
  await page.locator('.rename-box input').fill('κ');
  await page.keyboard.press('Enter');
  await editor.expectText(/x' = -κ\*x/);
  await workbench.run('File: Save All');
  await eventually(async () => {
    assert.match(await readFile(`${workspace}/heir.hilger`, 'utf8'), /param κ = 2/);
  });
});

test('a crashed server comes back, and nothing is shown as proved meanwhile', async () => {
  const [server = NaN] = await servers();
  process.kill(server, 'SIGSTOP');
  await editor.replaceLine(5, 'check half > 9');
  await editor.expectMarks(['checking', 'checking']);
  await status.filter({ hasText: 'checking' }).waitFor();
  process.kill(server, 'SIGKILL');
  await editor.expectMarks(['proved', 'refuted']);
});

test('a fix fills in a template, and its definition leads into the library', async () => {
  await workbench.open('uses-template.hilger');
  await editor.expectUnderline('extends', 'extends sir_nc', 'error');
  await editor.applyFix('Add the missing values');
  await editor.expectText(/state R = 1/);
  await editor.goToLine(3, 7);
  await page.keyboard.press('F12');
  await editor.expectText(/template sir_nc/);
});

test("a diagnostic's code leads to its explanation", async () => {
  await workbench.open('decay.hilger');
  await editor.expectHover('check half', 'half >', /check-failed/);
  await page.locator('.monaco-hover:visible a.code-link').click();
  await page.frameLocator('iframe.webview:visible').frameLocator('#active-frame').getByText('Repaired').waitFor();
  await workbench.screenshot('explanation-dark');
});

test('a new model comes from the library, and there is a walkthrough', async () => {
  await workbench.run('Hilger: New Model');
  await workbench.pick('with births');
  await status.filter({ hasText: '✓ 4 proved' }).waitFor();
  await workbench.run('Welcome: Open Walkthrough');
  await workbench.pick('Get started with Hilger');
  await page
    .frameLocator('iframe.webview:visible')
    .frameLocator('#active-frame')
    .getByText('reads like its paper')
    .waitFor();
  await workbench.screenshot('walkthrough-dark');
});

test('a server ends with its editor, even if that is killed', async () => {
  const [server = NaN] = await servers();
  const extensionHost = /^PPid:\s*(\d+)/m.exec(await readFile(`/proc/${server}/status`, 'utf8'))?.[1];
  process.kill(Number(extensionHost), 'SIGKILL');
  await eventually(async () => {
    assert.ok(!(await servers()).includes(server), 'the server is still there');
  });
});
