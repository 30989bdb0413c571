/** Writes dist/: the kernels, the command line, the workers, the language server, the extension and its webviews. */
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { buildKernels } from './build-kernels.mjs';
import { writeNotices } from './notices.mjs';

const require = createRequire(import.meta.url);

const common: BuildOptions = {
  bundle: true,
  outdir: 'dist',
  logLevel: 'warning',
  minifyWhitespace: true,
  metafile: true,
};

const nodeEntries = {
  cli: 'server/cli/main.ts',
  'engine-worker': 'server/pool/worker.ts',
  // Bundled piscina starts its threads from a worker.js beside the bundle.
  worker: join(dirname(require.resolve('piscina')), 'worker.js'),
  server: 'server/lsp/main.ts',
  extension: 'src/extension.ts',
};

const present = (entries: [string, string][]): Record<string, string> =>
  Object.fromEntries(entries.filter(([, file]) => existsSync(file)));

const webviews = existsSync('media') ? readdirSync('media') : [];

const [, ...bundles] = await Promise.all([
  buildKernels(),
  build({
    ...common,
    entryPoints: present(Object.entries(nodeEntries)),
    platform: 'node',
    target: 'node20',
    external: ['vscode', '@napi-rs/nice'],
  }),
  build({
    ...common,
    entryPoints: present(webviews.map((name) => [`media/${name}`, `media/${name}/main.ts`])),
    target: 'es2022',
    loader: { '.ttf': 'file' },
    assetNames: 'media/[name]',
  }),
]);
writeNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile!.inputs)));
if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);
