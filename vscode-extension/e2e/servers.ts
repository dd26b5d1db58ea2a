import { readdir, readlink } from 'node:fs/promises';
import { userDataFolder } from './environment';

/** The servers of this test's own VS Code, by process id. Each runs in a folder of its extension. */
export async function servers(): Promise<number[]> {
  const extensions = userDataFolder.replace(/data$/, 'extensions');
  const ids = (await readdir('/proc')).map(Number).filter((id) => id > 0);
  const folders = await Promise.all(ids.map((id) => readlink(`/proc/${id}/cwd`).catch(() => '')));
  return ids.filter((_, index) => folders[index]?.startsWith(extensions));
}
