import { Uri, ViewColumn, window, workspace } from 'vscode';

export interface Starter {
  label: string;
  description: string;
  text: string;
}

/** "Hilger: New Model". */
export async function newModel(extensionUri: Uri): Promise<void> {
  const file = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'dist', 'starters.json'));
  const starters = JSON.parse(Buffer.from(file).toString()) as Starter[];
  const chosen = await window.showQuickPick(starters, {
    placeHolder: 'Start from which model?',
    matchOnDescription: true,
  });
  if (chosen !== undefined) {
    const document = await workspace.openTextDocument({ language: 'hilger', content: chosen.text });
    await window.showTextDocument(document, ViewColumn.One);
  }
}
