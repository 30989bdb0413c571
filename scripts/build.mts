/** Writes dist/: the kernels, the command line, the workers, the language server, the extension and its webviews. */
import { chmodSync } from 'node:fs';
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

const WEBVIEWS = ['details', 'form', 'plot', 'viewer'];

const [, ...bundles] = await Promise.all([
  buildKernels(),
  build({
    ...common,
    entryPoints: nodeEntries,
    platform: 'node',
    target: 'node20',
    external: ['vscode', '@napi-rs/nice'],
  }),
  build({
    ...common,
    entryPoints: WEBVIEWS.map((name) => ({ in: `media/${name}/main.ts`, out: `media/${name}` })),
    target: 'es2022',
    loader: { '.ttf': 'file' },
    assetNames: 'media/[name]',
  }),
]);
writeNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile!.inputs)));
chmodSync('dist/cli.js', 0o755);
