import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { userDataFolder } from './environment';

const userSettings = {
  // The folder stays untrusted: the extension has to work in Restricted Mode.
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  // As on the desktop. In a browser, VS Code would save every edit by itself.
  'files.autoSave': 'off',
  // The rest clears the view for the screenshots.
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
  'window.commandCenter': false,
  'window.title': '${activeEditorShort}',
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export async function resetSettings(): Promise<void> {
  await write('User', userSettings);
  await configure({});
}

/** Replaces the machine's settings: code-server watches that file, but not the user's. */
export function configure(settings: Record<string, unknown>): Promise<void> {
  return write('Machine', settings);
}

async function write(scope: 'User' | 'Machine', settings: Record<string, unknown>): Promise<void> {
  await mkdir(join(userDataFolder, scope), { recursive: true });
  await writeFile(join(userDataFolder, scope, 'settings.json'), JSON.stringify(settings));
}
