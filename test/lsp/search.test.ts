import assert from 'node:assert/strict';
import { rmSync, statSync, utimesSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import type { SearchResult } from '../../server/protocol';
import { useServer } from './client';
import { eventually, filler, PATTERN, record, SMALL } from '../support/fixtures';

const places = ({ hits }: SearchResult) =>
  hits.map((hit) => `${hit.recordName} ${hit.start}-${hit.end} ${hit.strand}${hit.errors}`);
const SMALL_HITS = ['first 50-70 +1', 'first 200-219 -1', 'second 10-30 +0'];

/** Long enough that a message sent right after the request arrives while it runs. */
const slowFile = () => record('long', filler(20_000_000) + PATTERN);

describe('language server: search', () => {
  const server = useServer();

  it('finds the same hits in a document, a held file and a file on disk', async () => {
    const { client } = server;
    const uris = [
      await client.open('a.fa', SMALL),
      await client.hold('b.fa.gz', gzipSync(SMALL)),
      client.write('c.fa', SMALL),
    ];
    for (const uri of uris) assert.deepEqual(places(await client.search(uri)), SMALL_HITS);
  });

  it('searches unsaved edits at once', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', SMALL);
    await client.insert(uri, 2, 1, 'TTTTT');
    const result = await client.search(uri);
    assert.equal(result.version, 2);
    assert.deepEqual(places(result), ['first 55-75 +1', 'first 205-224 -1', 'second 10-30 +0']);
  });

  it('keeps the hits with fewest errors, and counts all', async () => {
    const result = await server.client.search(await server.client.open('a.fa', SMALL), { limit: 1 });
    assert.deepEqual([places(result), result.total], [['second 10-30 +0'], 3]);
  });

  it('keeps fewer hits of a long pattern', async () => {
    const uri = server.client.write('a.fa', record('polyA', 'A'.repeat(25_999)));
    const patterns = [{ sequence: 'A'.repeat(20_000) }];
    const { hits, total } = await server.client.search(uri, { patterns, options: { k: 0 } });
    assert.deepEqual([hits.length, total], [2500, 6000]);
  });

  it('honours cancellation, and answers the next search', async () => {
    const { client } = server;
    const uri = client.write('long.fa', slowFile());
    const canceller = new CancellationTokenSource();
    const search = client.search(uri, { workDoneToken: 'work' }, canceller.token);
    canceller.cancel();
    await assert.rejects(search, { code: LSPErrorCodes.RequestCancelled });
    assert.deepEqual(places(await client.search(uri)), ['long 20000000-20000020 +0']);
  });

  it('reports progress', async () => {
    const { client } = server;
    await client.search(await client.hold('long.fa', slowFile()), { workDoneToken: 'work' });
    const kinds = client.received('$/progress').map(({ value }) => value.kind);
    assert.deepEqual([...new Set(kinds)], ['begin', 'report', 'end']);
  });

  it('gives no answer for text that was edited meanwhile', async () => {
    const { client } = server;
    const uri = await client.open('long.fa', slowFile());
    const refused = assert.rejects(client.search(uri), { code: LSPErrorCodes.ContentModified });
    await client.insert(uri, 2, 1, 'A');
    await refused;
    assert.deepEqual(places(await client.search(uri)), ['long 20000001-20000021 +0']);
  });

  it('notices a held file rewritten with the same size and time', async () => {
    const { client } = server;
    const uri = await client.hold('a.fa', record('r', PATTERN + filler(100)));
    const { revision } = await client.search(uri);
    await client.connection.sendNotification('fastaFind/watchFiles', { files: [{ uri, revision }] });
    const { atime, mtime } = statSync(fileURLToPath(uri));
    client.write('a.fa', record('r', filler(100) + PATTERN));
    utimesSync(fileURLToPath(uri), atime, mtime);
    assert.deepEqual(places(await client.search(uri)), ['r 100-120 +0']);
    await eventually(() => assert.deepEqual(client.received('fastaFind/fileChanged'), [{ uri }]));
    rmSync(fileURLToPath(uri));
    await assert.rejects(client.search(uri), /no such file/);
  });

  it('names what is wrong with a pattern, a parameter or a file', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', SMALL);
    const invalid = (message: RegExp) => ({ code: ErrorCodes.InvalidParams, message });
    await assert.rejects(client.search(uri, { patterns: [{ sequence: 'AC?T' }] }), invalid(/"\?" at position 3/));
    await assert.rejects(client.search(uri, { options: { k: -1 } }), invalid(/options\.k/));
    const truncated = client.write('cut.fa.gz', gzipSync(SMALL).subarray(0, 60));
    await assert.rejects(client.search(truncated), { code: LSPErrorCodes.RequestFailed, message: /gzip/ });
  });

  it('previews a pattern with the hits that chance would give', async () => {
    const uri = await server.client.open('a.fa', SMALL);
    const preview = await server.client.request('fastaFind/previewPattern', { uri, pattern: "5'-gat tac-3'" });
    assert.deepEqual([preview.sequence, preview.defaultK, preview.chanceHits.length], ['GATTAC', 0, 6]);
    assert.ok(Math.abs(preview.chanceHits[0] - (2 * 400) / 4 ** 6) < 0.02);
  });
});
