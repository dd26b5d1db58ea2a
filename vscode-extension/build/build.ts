// Writes dist/: the extension, the plot's page, the grammar, the models to start from, and the notices of the bundled packages.
import { build, type BuildOptions } from 'esbuild';
import { rm, writeFile } from 'node:fs/promises';
import { grammar } from '../language/grammar';
import { thirdPartyNotices } from './notices';
import { starters } from './starters';

const shared = { bundle: true, minify: true, metafile: true, logLevel: 'warning' } satisfies BuildOptions;

await rm('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: ['src/extension.ts'],
    outfile: 'dist/extension.cjs',
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  }),
  build({ ...shared, entryPoints: ['webview/main.ts', 'webview/main.css'], outdir: 'dist/webview', target: 'es2022' }),
]);
await writeFile('dist/starters.json', JSON.stringify(await starters()));
await writeFile('dist/hilger.tmLanguage.json', JSON.stringify(grammar, null, 2));
await writeFile(
  'dist/THIRD-PARTY-NOTICES.txt',
  thirdPartyNotices(bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs))),
);
