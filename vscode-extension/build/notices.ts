import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of every npm package that one of the bundled files came from. */
export function thirdPartyNotices(bundledFiles: string[]): string {
  const packageFolders = bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = new Set(packageFolders.map(noticeOf));
  return ['This extension bundles the npm packages below.', ...[...notices].sort()].join(`\n\n${'-'.repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    name: string;
    version: string;
  };
  const licenceFile = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (licenceFile === undefined) {
    throw new Error(`${name} is bundled but has no licence file.`);
  }
  return `${name} ${version}\n\n${readFileSync(join(folder, licenceFile), 'utf8').trim()}`;
}
