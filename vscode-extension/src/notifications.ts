import { commands, window } from 'vscode';
import { JavaNotFound, javaHomeSetting } from './server/java';
import { messageOf, withoutLinks } from './userText';

/** Every error goes through here, because its message may quote a model. */
export function showError(error: unknown): void {
  const actions = error instanceof JavaNotFound ? ['Open Setting'] : [];
  void window.showErrorMessage(withoutLinks(messageOf(error)), ...actions).then(async (chosen) => {
    if (chosen !== undefined) {
      await commands.executeCommand('workbench.action.openSettings', javaHomeSetting);
    }
  });
}
