import { commands, workspace, type ExtensionContext, Uri } from 'vscode';
import { newModel } from './newModel';
import { showError } from './notifications';
import { outputCommands } from './outputs';
import { simulateActiveModel } from './plot/activeModel';
import { Simulator } from './plot/simulator';
import { LanguageServer } from './server/languageServer';
import { libraryScheme, librarySources } from './server/library';
import { Glance } from './verdicts/glance';

let runningServer: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  const server = new LanguageServer(context.asAbsolutePath('server'), (run) => simulator.simulate(run));
  const simulator: Simulator = new Simulator(server, context.extensionUri);
  runningServer = server;
  context.subscriptions.push(
    simulator,
    new Glance(server),
    commands.registerCommand('hilger.newModel', () => newModel(context.extensionUri).catch(showError)),
    ...Object.entries(outputCommands).map(([name, run]) =>
      commands.registerCommand(name, (file?: Uri) =>
        run(server, file instanceof Uri ? file : undefined).catch(showError),
      ),
    ),
    workspace.registerTextDocumentContentProvider(libraryScheme, librarySources(server)),
    commands.registerCommand('hilger.simulateActiveModel', (model?: Uri) =>
      simulateActiveModel(server, simulator, model).catch(showError),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await runningServer?.stop();
}
