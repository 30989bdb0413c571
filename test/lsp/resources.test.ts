import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { type Client, useServer } from './client';
import { eventually, filler, mixed, PATTERN, record } from '../support/fixtures';

const MEGABYTE = 2 ** 20;

async function busyCores(client: Client) {
  const before = await client.usage();
  await sleep(300);
  const after = await client.usage();
  return (after.cpuMilliseconds - before.cpuMilliseconds) / (after.now - before.now);
}

describe('language server: cores and memory', function () {
  this.timeout(300_000);
  const server = useServer({ isProbed: true });

  /** Runs `round` to warm up and then for real, and waits for the memory to come back to where it was in between. */
  async function assertFlat(rounds: number, round: (number: number) => Promise<void>) {
    const { client } = server;
    for (let number = 0; number < rounds / 4; number++) await round(number);
    const before = await client.usage({ collect: true });
    for (let number = 0; number < rounds; number++) await round(rounds + number);
    await eventually(async () => {
      const after = await client.usage({ collect: true });
      const growth = (key: 'heapUsed' | 'rss') => (after[key] - before[key]) / MEGABYTE;
      assert.ok(growth('heapUsed') < 3, `The heap grew by ${growth('heapUsed')} MB.`);
      assert.ok(growth('rss') < 80, `The process grew by ${growth('rss')} MB.`);
    });
  }

  it('frees the cores when a search is cancelled', async () => {
    const { client } = server;
    const uri = client.write('a.fa', record('genome', filler(30_000_000)));
    // Left alone, this search would go on for many times as long as the test waits.
    const patterns = Array.from({ length: 1000 }, (_, seed) => ({ sequence: mixed(1500, seed) }));
    const canceller = new CancellationTokenSource();
    const search = client.search(uri, { patterns, options: { k: 400, method: 'scan' } }, canceller.token);
    const idle = await client.usage();
    await eventually(async () => assert.ok((await client.usage()).cpuMilliseconds > idle.cpuMilliseconds + 3000));
    canceller.cancel();
    await assert.rejects(search, { code: LSPErrorCodes.RequestCancelled });
    await eventually(async () => assert.ok((await busyCores(client)) < 0.05));
  });

  it('frees the memory of a file that is closed', async () => {
    const { client } = server;
    const uri = await client.hold('a.fa', record('genome', filler(60_000_000) + PATTERN));
    await client.request('fastaFind/buildIndex', { uri });
    assert.equal((await client.search(uri)).total, 1);
    // What building took for a while is given back first, so that it cannot pass for the file's.
    await eventually(async () => assert.ok((await busyCores(client)) < 0.05));
    const open = (await client.usage({ collect: true })).rss;
    await client.connection.sendNotification('fastaFind/holdFiles', { uris: [] });
    await eventually(async () => {
      const freed = (open - (await client.usage()).rss) / MEGABYTE;
      assert.ok(freed > 100, `Only ${freed} MB were freed.`);
    });
  });

  it('stays flat over 1,000 searches', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', record('genome', (filler(1000) + PATTERN).repeat(200)));
    await client.request('fastaFind/buildIndex', { uri });
    await assertFlat(1000, async (number) => {
      const patterns = [{ sequence: PATTERN }, { sequence: mixed(20, number) }];
      const { reports } = await client.search(uri, { patterns, workDoneToken: number });
      assert.equal(reports[0].funnel.hits, 200);
    });
  });

  it('stays flat over 100 rounds of opening, indexing and closing', async () => {
    const { client } = server;
    const text = record('genome', filler(1_000_000) + PATTERN);
    await assertFlat(100, async (number) => {
      const uri = await client.open(`${number}.fa`, text);
      await client.request('fastaFind/buildIndex', { uri });
      assert.equal((await client.search(uri)).total, 1);
      await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    });
  });
});
