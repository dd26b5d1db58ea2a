// What scripts/test-vscode has set up.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

function fromScript(variable: string): string {
  const value = process.env[variable];
  if (value === undefined) {
    throw new Error(`${variable} is not set: run this test through scripts/test-vscode.`);
  }
  return value;
}

export const vscodeUrl = fromScript('E2E_URL');
export const workspace = fromScript('E2E_WORKSPACE');
export const userDataFolder = fromScript('E2E_USER_DATA');
export const chromiumPath = fromScript('E2E_CHROMIUM');
export const screenshotFolder = process.env.HILGER_SCREENSHOTS;

export async function writeModels(models: Record<string, string[]>): Promise<void> {
  for (const [file, lines] of Object.entries(models)) {
    await writeFile(join(workspace, file), lines.join('\n'));
  }
}
