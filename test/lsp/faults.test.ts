import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { appendFileSync, readdirSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { eventually, filler, mixed, PATTERN, record } from '../support/fixtures';
import { Client, SERVER, useServer } from './client';

const GENOME = record('genome', PATTERN + filler(6_000_000) + PATTERN);
const OTHER = record('other', filler(100) + PATTERN);

/** Each change, and the hits' starts after it. */
const CHANGES = {
  edited: [(path) => appendFileSync(path, PATTERN), [0, 6_000_020, 6_000_040]],
  replaced: [(path) => (writeFileSync(`${path}.new`, OTHER), renameSync(`${path}.new`, path)), [100]],
  truncated: [(path) => truncateSync(path, 1000), [0]],
  deleted: [(path) => rmSync(path), undefined],
};

/** Left alone, this search takes seconds. */
const SLOW = {
  patterns: Array.from({ length: 10 }, (_, seed) => ({ sequence: mixed(400, seed) })),
  options: { k: 100, method: 'scan' },
  workDoneToken: 'slow',
};

async function assertFinds(client: Client, uri: string, starts?: number[]) {
  const search = client.search(uri, { options: { k: 2, method: 'schemes' } });
  if (!starts) return assert.rejects(search, /no such file/);
  assert.deepEqual(
    (await search).hits.map(({ start }) => start),
    starts,
  );
}

describe('language server: faults', () => {
  const server = useServer();
  const others: Client[] = [];
  afterEach(() => Promise.all(others.splice(0).map((client) => client.stop())));

  /** Another window, with the same saved indexes. */
  function anotherServer(command = SERVER) {
    others.push(new Client(server.client.folder, command));
    return others.at(-1).initialize();
  }
  const savedIndexes = () => readdirSync(join(server.client.folder, 'indexes'));

  for (const [name, [change, starts]] of Object.entries(CHANGES)) {
    for (const way of ['hold', 'write']) {
      it(`gives no hits from a file that is ${name} while it is ${way === 'hold' ? 'searched' : 'streamed'}`, async () => {
        const { client } = server;
        const uri = await client[way]('a.fa', GENOME);
        const refused = assert.rejects(client.search(uri, SLOW), { code: LSPErrorCodes.ContentModified });
        await eventually(() => assert.ok(client.received('$/progress').some(({ value }) => value.kind === 'report')));
        change(fileURLToPath(uri));
        await refused;
        await assertFinds(client, uri, starts);
      });
    }

    it(`uses no stale index, now or later, for a file that is ${name} during its build`, async () => {
      const { client } = server;
      const uri = await client.hold('a.fa', GENOME);
      const building = client.request('fastaFind/buildIndex', { uri }).catch(() => undefined);
      await client.statusWhere(({ index }) => index.kind === 'building');
      change(fileURLToPath(uri));
      await building;
      await assertFinds(client, uri, starts);
      await assertFinds(await anotherServer(), uri, starts);
    });
  }

  it('lets two windows and a command line build one index at once, after a third was killed while writing it', async () => {
    const { client } = server;
    const [second, doomed] = await Promise.all([
      anotherServer(),
      anotherServer([process.execPath, '--import', './test/support/die-while-writing.mjs', ...SERVER.slice(1)]),
    ]);
    const uri = await doomed.hold('a.fa', GENOME);
    assert.deepEqual(await doomed.exited, [null, 'SIGKILL']);
    assert.match(savedIndexes().join(), /^[^,]*\.unfinished$/);
    const env = { ...process.env, FASTA_FIND_CACHE: join(client.folder, 'indexes') };
    const builds = [client, second].map(async (window) => {
      await window.connection.sendNotification('fastaFind/holdFiles', { uris: [uri] });
      return window.request('fastaFind/buildIndex', { uri });
    });
    await promisify(execFile)(process.execPath, ['dist/cli.js', 'index', fileURLToPath(uri)], { env });
    await Promise.all(builds);
    assert.equal(savedIndexes().filter((name) => name.endsWith('.ffi')).length, 1);

    const later = await anotherServer();
    await later.connection.sendNotification('fastaFind/holdFiles', { uris: [uri] });
    await later.statusWhere(({ index }) => index.kind === 'ready' && index.source === 'saved');
    for (const window of [client, second, later]) {
      await assertFinds(window, uri, [0, 6_000_020]);
      assert.deepEqual(window.received('window/showMessage'), []);
    }
  });

  it('searches with an index that the disk cannot take, and says so', async () => {
    const client = await anotherServer(['sh', '-c', 'ulimit -f 50; exec "$@"', 'sh', ...SERVER]);
    const uri = await client.hold('a.fa', GENOME);
    await eventually(() => assert.match(client.received('window/showMessage')[0].message, /a.fa was not saved/));
    await assertFinds(client, uri, [0, 6_000_020]);
    assert.deepEqual([client.received('window/showMessage').length, savedIndexes()], [1, []]);
  });
});
