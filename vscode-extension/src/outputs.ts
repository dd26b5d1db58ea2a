// The palette's commands that make a file. The server writes the text, and the user chooses where it goes.
import { ProgressLocation, type Uri, ViewColumn, window, workspace } from 'vscode';
import { showError } from './notifications';
import { saveBeside } from './plot/export';
import type { LanguageServer } from './server/languageServer';
import type { ServerCommands } from './server/protocol';
import { withoutLinks } from './userText';

export const outputCommands: Record<string, (server: LanguageServer, file?: Uri) => Promise<void>> = {
  'hilger.importModel': importModel,
  'hilger.exportSbml': exportSbml,
  'hilger.writeReport': writeReport,
  'hilger.sweepModel': sweepModel,
};

async function importModel(server: LanguageServer, named?: Uri): Promise<void> {
  const active = window.activeTextEditor?.document;
  const isForeign = active !== undefined && /\.(xml|sbml|ode)$/i.test(active.uri.path);
  const filters = { 'SBML or XPPAUT': ['xml', 'sbml', 'ode'] };
  const file = named ?? (isForeign ? active.uri : (await window.showOpenDialog({ title: 'Import', filters }))?.[0]);
  if (file === undefined) {
    return;
  }
  if (workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === file.toString())) {
    throw new Error('Save this file first: the import reads it from disk.');
  }
  const imported = await ask(server, 'Importing', 'hilger.convert', { uri: file.toString(), format: 'hilger' });
  const target = imported && (await saveBeside(file.toString(), 'hilger', Buffer.from(imported.text)));
  if (target) {
    await window.showTextDocument(target);
  }
}

async function exportSbml(server: LanguageServer): Promise<void> {
  const uri = activeModel();
  const exported = await ask(server, 'Exporting', 'hilger.convert', { uri, format: 'sbml' });
  if (exported && (await saveBeside(uri, 'xml', Buffer.from(exported.text))) && exported.notes.length > 0) {
    void window.showWarningMessage(withoutLinks(exported.notes.join(' ')));
  }
}

async function writeReport(server: LanguageServer): Promise<void> {
  const uri = activeModel();
  const formats = [
    { label: 'HTML', description: 'one page, for any browser', format: 'html' },
    { label: 'LaTeX', description: 'one file, for pdflatex', format: 'tex' },
  ] as const;
  const format = (await window.showQuickPick(formats, { placeHolder: 'Which format?' }))?.format;
  const report = format && (await ask(server, 'Writing the report', 'hilger.report', { uri, format }));
  if (report) {
    await saveBeside(uri, format, Buffer.from(report.text));
  }
}

async function sweepModel(server: LanguageServer): Promise<void> {
  const uri = activeModel();
  const axis = String.raw`[^=\s]+=[^:\s]+:[^:\s]+:\d+`;
  const form = new RegExp(String.raw`^\s*${axis}(\s+${axis})?\s*$`);
  const typed = await window.showInputBox({
    prompt: 'One or two parameters, each as NAME=LOW:HIGH:COUNT. h is the step.',
    placeHolder: 'beta=0.1:0.9:20 h=0.1:2:20',
    validateInput: (text) =>
      form.test(text) ? undefined : 'Write it as beta=0.1:0.9:20, or beta=0.1:0.9:20 h=0.1:2:20',
  });
  const sweep = typed && (await ask(server, 'Sweeping', 'hilger.sweep', { uri, vary: typed.trim().split(/\s+/) }));
  if (sweep) {
    const map = window.createWebviewPanel('hilger.sweep', 'Sweep', ViewColumn.Beside, { localResourceRoots: [] });
    map.webview.html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>svg { max-width: 100%; height: auto; margin-top: 1em }</style></head><body>${sweep.svg}</body></html>`;
    void offerToSave(uri, sweep);
  }
}

async function offerToSave(uri: string, sweep: { csv: string; svg: string }): Promise<void> {
  const chosen = await window.showInformationMessage('The sweep is done.', 'Save Map', 'Save Table');
  if (chosen !== undefined) {
    const format = chosen === 'Save Map' ? 'svg' : 'csv';
    await saveBeside(uri, format, Buffer.from(sweep[format])).catch(showError);
  }
}

function activeModel(): string {
  const document = window.activeTextEditor?.document;
  if (document?.languageId !== 'hilger') {
    throw new Error('Open a .hilger file first.');
  }
  return document.uri.toString();
}

/** Nothing if the user cancels. */
async function ask<Command extends keyof ServerCommands>(
  server: LanguageServer,
  title: string,
  command: Command,
  argument: ServerCommands[Command]['argument'],
): Promise<ServerCommands[Command]['answer'] | undefined> {
  return window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (bar, token) => {
      let shown = 0;
      try {
        const answer = await server.execute(command, argument, token, (percent) => {
          bar.report({ increment: percent - shown });
          shown = percent;
        });
        return token.isCancellationRequested ? undefined : answer;
      } catch (error) {
        if (token.isCancellationRequested) {
          return undefined;
        }
        throw error;
      }
    },
  );
}
