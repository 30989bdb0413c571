import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import manifest from '../../../package.json';
import type { FileStatus } from '../../../server/protocol';
import { eventually, filler, PATTERN, record, SMALL } from '../../support/fixtures';
import { find, internals, open, reset, run, treeMessage, withSetting, write } from './editor';

function serverProcess() {
  const processes = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split('\n');
  const isOurs = (line: string) => line.includes('dist/server.js') && line.trim().split(/\s+/)[1] === `${process.pid}`;
  return parseInt(processes.find(isOurs) ?? assert.fail('No server is running.'));
}

describe('The extension', () => {
  beforeEach(reset);

  it('registers every command that it declares or puts in a menu', async () => {
    const { commands, menus, keybindings } = manifest.contributes;
    const registered = await vscode.commands.getCommands();
    const named = [...commands, ...keybindings, ...Object.values(menus).flat()].map(({ command }) => command);
    assert.deepEqual(
      named.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it('is compiled against the oldest VS Code that it claims to run on', () => {
    assert.equal(`^${manifest.devDependencies['@types/vscode']}`, manifest.engines.vscode);
  });

  it('searches a document of a virtual file system only while it is open', async () => {
    const provider = vscode.workspace.registerTextDocumentContentProvider('virtual', {
      provideTextDocumentContent: () => SMALL,
    });
    await vscode.window.showTextDocument(vscode.Uri.parse('virtual:/open.fa'));
    assert.equal((await find({ pattern: PATTERN, k: 2 })).total, 3);
    await assert.rejects(find({ pattern: PATTERN, uri: 'virtual:/closed.fa' }), /Open it in the text editor/);
    provider.dispose();
  });

  it('builds an index on request, and runs the method that the setting names', () =>
    withSetting('method', 'seeds', async () => {
      await open('indexed.fa', record('r', filler(100_000) + PATTERN));
      assert.equal((await run<FileStatus>('buildIndex')).index.kind, 'ready');
      const [{ method, funnel }] = (await find({ pattern: PATTERN, k: 2 })).files[0].reports;
      assert.deepEqual([method, funnel.hits, funnel.seedOccurrences > 0], ['seeds', 1, true]);
    }));

  it('survives the death of its server during a search', async () => {
    const { server, results } = await internals();
    const query = { pattern: PATTERN, k: 2, uri: write('long.fa', record('long', filler(4000) + PATTERN)) };
    await server.start();
    const doomed = serverProcess();
    // A suspended server cannot finish the search before it is killed.
    process.kill(doomed, 'SIGSTOP');
    const search = find(query);
    await eventually(() => assert.ok(results.phase.kind === 'searching' && results.phase.fileCount === 1));
    await setImmediate();
    process.kill(doomed, 'SIGKILL');
    assert.equal(await search, undefined);
    await eventually(async () => assert.match(await treeMessage(), /^The server stopped during this search/));
    assert.deepEqual(
      (await find(query)).hits.map(({ start }) => start),
      [4000],
    );
    assert.notEqual(serverProcess(), doomed);
  });
});
