/** What is handed to users: the .vsix, and the npm package installed outside the checkout. */
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { EXTENSION_PAGE, writeVsix } from '../../scripts/vsix.mjs';
import { Client } from '../lsp/client';
import { filler, PATTERN, record, SMALL } from '../support/fixtures';

const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'out', '.vscode-test'];

describe('packages', function () {
  this.timeout(900_000);
  let folder: string;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'fasta-find-package-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));

  const run = (command: string, cwd: string) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

  async function assertInstalls(source: string) {
    const project = join(folder, 'project');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(`npm install --prefer-offline --no-audit --no-fund "${source}"`, project);
    assert.deepEqual(
      readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.'),
      ['fasta-find'],
    );

    // A file of this size is searched on worker threads. One that failed to start would be reported.
    writeFileSync(join(project, 'a.fa'), record('genome', filler(40_000_000) + PATTERN));
    const output = run(`npx --offline fasta-find search --threads 2 -p ${PATTERN} a.fa 2>&1`, project);
    assert.deepEqual(
      output
        .trimEnd()
        .split('\n')
        .slice(1)
        .map((row) => row.split('\t')[2]),
      ['40000001'],
    );

    // The server leaves all searching to its workers.
    const program = join(project, 'node_modules', 'fasta-find', manifest.bin['fasta-find']);
    const client = await new Client(project, [process.execPath, program, 'lsp', '--stdio']).initialize();
    try {
      assert.equal((await client.search(await client.open('b.fa', SMALL))).total, 3);
      assert.deepEqual(client.received('window/showMessage'), []);
    } finally {
      await client.stop();
    }
  }

  it('puts only what runs in the .vsix, in under 2 MB', async () => {
    const files = await listFiles({ packageManager: PackageManager.None, readmePath: EXTENSION_PAGE });
    const runs =
      /^(dist\/|media\/(icons\/|language\/|walkthrough\/|extension-page)|examples\/(lambda|primers)\.|(LICENSE|package\.json)$)/;
    assert.deepEqual(
      files.filter((file) => !runs.test(file) || /\.(ts|map)$|cli\.js/.test(file)),
      [],
    );
    const named = JSON.stringify([manifest.main, manifest.icon, manifest.contributes]).match(
      /(?:dist|media)\/[\w./]+/g,
    )!;
    assert.deepEqual(
      ['LICENSE', 'dist/server.js', ...named].filter((file) => !files.includes(file)),
      [],
    );
    assert.ok(statSync(await writeVsix(join(folder, 'a.vsix'))).size < 2_000_000);
  });

  it('installs a working command from the packed tarball', async () => {
    run(`npm pack --pack-destination "${folder}"`, '.');
    await assertInstalls(join(folder, readdirSync(folder)[0]));
  });

  it('installs a working command from a git URL', async () => {
    const repository = join(folder, 'repository');
    cpSync('.', repository, { recursive: true, filter: (path) => !NOT_SOURCE.includes(basename(path)) });
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap(
      (setting) => ['-c', setting],
    );
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
      execFileSync('git', [...settings, ...args], { cwd: repository, stdio: 'pipe' });
    }
    await assertInstalls(`git+${pathToFileURL(repository)}`);
  });
});
