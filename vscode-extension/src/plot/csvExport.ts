import { homedir } from 'node:os';
import { posix } from 'node:path';
import { ProgressLocation, Uri, window, workspace } from 'vscode';
import type { LanguageServer } from '../server/languageServer';

export async function exportCsv(server: LanguageServer, model: string): Promise<void> {
  // The rows come first: they are those of the plot that was clicked, and a refusal wastes no choice of a file.
  const { csv } = await window.withProgress({ location: ProgressLocation.Window, title: 'Exporting the run' }, () =>
    server.execute('hilger.exportCsv', { uri: model }),
  );
  const target = await window.showSaveDialog({
    title: 'Export CSV',
    defaultUri: suggestedFile(Uri.parse(model)),
    filters: { CSV: ['csv'] },
  });
  if (target !== undefined) {
    await workspace.fs.writeFile(target, Buffer.from(csv));
  }
}

function suggestedFile(model: Uri): Uri {
  const folder =
    model.scheme === 'file' ? Uri.joinPath(model, '..') : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  return Uri.joinPath(folder, `${posix.basename(model.path, '.hilger')}.csv`);
}
