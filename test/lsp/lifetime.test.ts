import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { Client, useServer } from './client';
import { filler, PATTERN, record } from '../support/fixtures';

const GENOME = record('genome', filler(2_000_000) + PATTERN);

describe('language server: indexes and lifetime', () => {
  const server = useServer();

  async function restart(settings = {}) {
    await server.client.stop();
    return (server.client = await new Client(server.client.folder).initialize(settings));
  }

  const readyIndex = async (client: Client) => (await client.statusWhere(({ index }) => index.kind === 'ready')).index;

  it('indexes an open file unasked, saves the index, and clears it on request', async () => {
    const uri = await server.client.open('a.fa', GENOME);
    assert.deepEqual(await readyIndex(server.client), { kind: 'ready', source: 'built' });
    // This returns once the index has been written.
    await server.client.request('fastaFind/buildIndex', { uri });
    const client = await restart();
    await client.open('a.fa', GENOME);
    assert.deepEqual(await readyIndex(client), { kind: 'ready', source: 'saved' });
    assert.ok((await client.request('fastaFind/clearSavedIndexes', {})).bytes > 1_000_000);
    assert.deepEqual(await client.request('fastaFind/clearSavedIndexes', {}), { files: 0, bytes: 0 });
  });

  it('indexes a file above the size setting only on request', async () => {
    const client = await restart({ autoIndexLimit: 1 });
    const uri = await client.hold('a.fa', GENOME);
    await client.statusWhere(({ complete }) => complete);
    assert.equal((await client.search(uri)).total, 1);
    assert.ok(client.received('fastaFind/status').every(({ index }) => index.kind === 'none'));
    assert.equal((await client.request('fastaFind/buildIndex', { uri })).index.kind, 'ready');
  });

  it('shows and searches a file beyond the memory budget, and indexes it once the budget is raised', async () => {
    const client = await restart({ memoryBudgetMB: 1 });
    const uri = await client.hold('a.fa.gz', gzipSync(record('genome', filler(8_000_000) + PATTERN)));
    const { index } = await client.statusWhere(({ complete }) => complete);
    assert.deepEqual(index, { kind: 'none', reason: 'the file does not fit in the memory budget' });
    assert.equal((await client.search(uri)).hits[0].start, 8_000_000);
    const { letters } = await client.request('fastaFind/letters', { uri, record: 0, start: 8_000_000, end: 9_000_000 });
    assert.equal(letters, PATTERN);
    await assert.rejects(
      client.search(uri, { options: { circular: true } }),
      /Raise the setting fastaFind.memoryBudgetMB/,
    );
    await client.connection.sendNotification('workspace/didChangeConfiguration', { settings: { fastaFind: {} } });
    await readyIndex(client);
  });

  it('drops an index for a lower memory budget, and has it again for a higher', async () => {
    const { client } = server;
    await client.request('fastaFind/buildIndex', { uri: await client.hold('a.fa', GENOME) });
    const setBudget = (memoryBudgetMB) =>
      client.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { fastaFind: { memoryBudgetMB } },
      });
    await setBudget(2);
    await client.statusWhere(({ index }) => index.kind === 'none' && /dropped/.test(index.reason));
    client.notifications.length = 0;
    await setBudget(0);
    assert.deepEqual(await readyIndex(client), { kind: 'ready', source: 'saved' });
  });

  it('streams a file whose records alone exceed the memory budget', async () => {
    const client = await restart({ memoryBudgetMB: 1 });
    const uri = await client.hold('a.fa', record('read', filler(30)).repeat(100_000) + record('last', PATTERN));
    await client.statusWhere(({ error }) => /memory budget.*fastaFind.memoryBudgetMB/.test(`${error}`));
    assert.equal((await client.request('fastaFind/previewPattern', { uri, pattern: PATTERN })).sequence, PATTERN);
    assert.equal((await client.search(uri)).hits[0].recordName, 'last');
  });

  it('cancels indexing, and still searches', async () => {
    const { client } = server;
    const uri = await client.hold('a.fa', record('genome', filler(30_000_000) + PATTERN));
    await client.statusWhere(({ index }) => index.kind === 'building');
    await client.request('fastaFind/cancelIndex', { uri });
    client.notifications.length = 0;
    await client.statusWhere(({ index }) => index.kind === 'none');
    assert.equal((await client.search(uri)).total, 1);
  });

  it('builds one index for a burst of edits', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', GENOME);
    for (let version = 2; version <= 10; version++) {
      await client.insert(uri, version, 1, 'A');
      assert.equal((await client.search(uri)).hits[0].start, 2_000_000 + version - 1);
    }
    await client.statusWhere(({ index, revision }) => index.kind === 'ready' && revision === 'text:10');
    const indexed = client.received('fastaFind/status').filter(({ index }) => index.kind !== 'none');
    assert.deepEqual(
      indexed.filter(({ revision }) => !['text:1', 'text:10'].includes(revision)),
      [],
    );
  });

  it('exits when its client goes away in the middle of work', async () => {
    const { client } = server;
    await client.hold('a.fa', record('genome', filler(30_000_000)));
    await client.statusWhere(({ index }) => index.kind === 'building');
    client.process.stdin.end();
    assert.deepEqual(await client.exited, [1, null]);
  });

  it('exits cleanly on shutdown', async () => {
    const { client } = server;
    await client.search(await client.open('a.fa', GENOME));
    await client.connection.sendRequest('shutdown');
    await client.connection.sendNotification('exit');
    assert.deepEqual(await client.exited, [0, null]);
  });
});
