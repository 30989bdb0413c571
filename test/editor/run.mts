/**
 * Runs the editor tests in real VS Code, on what `npm run build` left in dist/.
 *
 *   npm run test:editor -- [api|ui] [PART OF A TEST'S TITLE]
 *
 * api/ runs inside the extension host. ui/ installs the .vsix and drives the window with Playwright.
 */
import { readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import Mocha from 'mocha';
import { chooseHost } from './hosts/choose.mjs';
import { Profile } from './hosts/host.mjs';

const words = process.argv.slice(2);
const only = ['api', 'ui'].includes(words[0]) ? words.shift() : undefined;
const grep = (process.env.FASTA_FIND_GREP = words.join(' '));

const testsIn = (folder: string) =>
  readdirSync(`test/editor/${folder}`)
    .filter((name) => /\.test\.m?ts$/.test(name))
    .map((name) => resolve('test/editor', folder, name));

async function runApiTests() {
  const outdir = resolve('out/editor');
  rmSync(outdir, { recursive: true, force: true });
  const entryPoints = ['test/editor/api/index.ts', ...testsIn('api')];
  await build({
    entryPoints,
    outdir,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
    logLevel: 'error',
  });
  const profile = new Profile();
  await (await chooseHost()).runSuite(profile, `${outdir}/index.js`).finally(() => profile.remove());
}

async function runUiTests() {
  await chooseHost();
  const mocha = new Mocha({ timeout: 240_000, fgrep: grep, failZero: true, forbidOnly: true, forbidPending: true });
  testsIn('ui').forEach((file) => mocha.addFile(file));
  mocha.lazyLoadFiles(true);
  await mocha.loadFilesAsync();
  if (await new Promise((done) => mocha.run(done))) throw new Error('Tests of the user interface failed.');
}

// Exiting runs the handlers that stop the editor.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
try {
  if (only !== 'ui') await runApiTests();
  if (only !== 'api') await runUiTests();
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
