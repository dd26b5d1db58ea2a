import { homedir } from 'node:os';
import { posix } from 'node:path';
import { ProgressLocation, Uri, window, workspace } from 'vscode';
import type { LanguageServer } from '../server/languageServer';

export async function exportCsv(server: LanguageServer, model: string): Promise<void> {
  // The rows come first: they are those of the plot that was clicked, and a refusal wastes no choice of a file.
  const { csv } = await window.withProgress({ location: ProgressLocation.Window, title: 'Exporting the run' }, () =>
    server.execute('hilger.exportCsv', { uri: model }),
  );
  await saveBeside(model, 'csv', Buffer.from(csv));
}

/** Asks for a file, and suggests the model's own name. */
export async function saveBeside(model: string, extension: string, content: Uint8Array): Promise<Uri | undefined> {
  const uri = Uri.parse(model);
  const folder =
    uri.scheme === 'file' ? Uri.joinPath(uri, '..') : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  const target = await window.showSaveDialog({
    title: `Export ${extension.toUpperCase()}`,
    defaultUri: Uri.joinPath(folder, `${posix.parse(uri.path).name}.${extension}`),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (target !== undefined) {
    await workspace.fs.writeFile(target, content);
  }
  return target;
}
