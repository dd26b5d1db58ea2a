import { Uri, window, workspace, type TextDocument } from 'vscode';
import type { LanguageServer } from '../server/languageServer';
import { libraryScheme } from '../server/library';
import { simulateCommand, type RunRequest } from '../server/protocol';
import type { Simulator } from './simulator';

/** "Hilger: Simulate". The editor's title bar names its model; the palette and a key binding do not. */
export async function simulateActiveModel(server: LanguageServer, simulator: Simulator, named?: Uri): Promise<void> {
  const uri = named instanceof Uri ? named : (simulator.focusedModel ?? window.activeTextEditor?.document.uri);
  const document = uri && (await workspace.openTextDocument(uri));
  if (document?.languageId !== 'hilger') {
    throw new Error('Open a .hilger file to simulate it.');
  }
  if (document.uri.scheme === libraryScheme) {
    throw new Error('A library template has no values; simulate a model that extends it.');
  }
  await simulator.simulate(chooseRun(server, document));
}

async function chooseRun(server: LanguageServer, document: TextDocument): Promise<RunRequest | undefined> {
  const uri = document.uri.toString();
  const runs = (await server.codeLenses(uri))
    .filter((lens) => lens.command?.command === simulateCommand)
    .map(({ range, command }) => ({
      label: document.lineAt(Math.min(range.start.line, document.lineCount - 1)).text.trim(),
      description: `line ${range.start.line + 1}`,
      request: command?.arguments?.[0] as RunRequest,
    }));
  if (runs.length <= 1) {
    return runs[0]?.request ?? { uri };
  }
  return (await window.showQuickPick(runs, { placeHolder: 'Which run?' }))?.request;
}
