import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { LongestMatches } from '../../server/lsp/longest-matches';
import { MATCH_WORDS, matchAt } from '../../server/protocol';
import { useServer } from './client';
import {
  PATTERN,
  PLASMID,
  QUERY,
  record,
  REFERENCE,
  REVERSE_PRIMER,
  SHARED,
  SMALL,
  TEMPLATES,
} from '../support/fixtures';

const unpacked = (words: Uint32Array) =>
  Array.from({ length: words.length / MATCH_WORDS }, (_, at) => matchAt(words, at));
const decoded = (base64: string) => unpacked(new Uint32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer));

describe('language server: lists, products, matches and export', () => {
  const server = useServer();
  const pairs = [{ forward: PATTERN, reverse: REVERSE_PRIMER }];

  it('reads a list, and says in its own terms how to settle its column', async () => {
    const text = `a,${PATTERN},${REVERSE_PRIMER}\nb,${PATTERN},${REVERSE_PRIMER}\n`;
    await assert.rejects(
      server.client.request('fastaFind/readPatterns', { text }),
      /could each be .* under More options\.$/,
    );
    const { patterns } = await server.client.request('fastaFind/readPatterns', {
      text,
      columns: { sequenceColumn: '3' },
    });
    assert.deepEqual(patterns[1], { name: 'b', sequence: REVERSE_PRIMER });
    const uri = server.client.write('pairs.csv', text);
    assert.deepEqual((await server.client.request('fastaFind/readPairs', { uri })).pairs[0], {
      name: 'a',
      ...pairs[0],
    });
  });

  it('keeps the products with fewest errors, and counts all', async () => {
    const [exact, flawed] = TEMPLATES.split(/(?=>)/);
    const uri = server.client.write('a.fa', flawed + flawed + flawed + exact);
    const found = await server.client.request('fastaFind/products', { uri, pairs, limit: 1 });
    assert.deepEqual([found.total, found.pairs[0].byErrors], [4, [1, 3]]);
    assert.deepEqual(
      found.products.map(({ recordName, start, end }) => [recordName, start, end]),
      [['exact', 30, 170]],
    );
  });

  it('gives the length of the circle with a hit across its origin, in a file that is not open', async () => {
    const { hits } = await server.client.search(server.client.write('a.fa', PLASMID), {
      options: { k: 0, circular: true },
    });
    assert.deepEqual(
      hits.map(({ start, end, recordLength }) => [start, end, recordLength]),
      [[192, 212, 200]],
    );
  });

  it('packs matches longest first, and leaves out the diagonal of a file against itself', async () => {
    const { client } = server;
    const [uri, queryUri] = [client.write('r.fa', REFERENCE), await client.open('q.fa', QUERY)];
    const { matches, query } = await client.request('fastaFind/matches', { uri, queryUri });
    assert.deepEqual(decoded(matches), [
      { reference: 0, referenceStart: 100, query: 0, queryStart: 50, length: 400, strand: '+' },
      { reference: 0, referenceStart: 700, query: 0, queryStart: 750, length: 200, strand: '-' },
    ]);
    assert.deepEqual([query.names, query.lengths, query.version], [['qry'], [1000], 1]);
    const capped = await client.request('fastaFind/matches', { uri, queryUri, limit: 1 });
    assert.deepEqual([capped.total, decoded(capped.matches).map(({ length }) => length)], [2, [400]]);
    const repeats = client.write('s.fa', record('s', `${SHARED[1]}N${SHARED[1]}`));
    const self = await client.request('fastaFind/matches', { uri: repeats, queryUri: repeats });
    assert.deepEqual(
      decoded(self.matches)
        .map(({ referenceStart }) => referenceStart)
        .sort(),
      [0, 201],
    );
  });

  it('keeps exactly the longest of any stream of matches', () => {
    const batches = fc.array(fc.array(fc.integer({ min: 1, max: 12 })));
    fc.assert(
      fc.property(batches, fc.integer({ min: 1, max: 8 }), (lengths, limit) => {
        let at = 0;
        const mems = lengths.map((batch) =>
          batch.map((length) => ({
            reference: 1,
            referenceStart: at++,
            query: 2,
            queryStart: 3e9,
            length,
            strand: '-' as const,
          })),
        );
        const longest = new LongestMatches(limit);
        for (const batch of mems) longest.add(batch);
        assert.deepEqual(
          unpacked(longest.longestFirst()),
          mems
            .flat()
            .sort((a, b) => b.length - a.length)
            .slice(0, limit),
        );
      }),
    );
  });

  it('exports unsaved edits, and never writes over a document or a list', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', SMALL);
    await client.insert(uri, 2, 1, PATTERN);
    const job = { kind: 'hits' as const, uris: [uri], patterns: [{ sequence: PATTERN }], format: 'bed' as const };
    const output = client.write('out.bed', 'old');
    await assert.rejects(client.request('fastaFind/export', { job, output: uri }), /is an input/);
    await assert.rejects(client.request('fastaFind/export', { job, output, protectedUris: [output] }), /is an input/);
    assert.deepEqual([readFileSync(new URL(uri), 'utf8'), readFileSync(new URL(output), 'utf8')], [SMALL, 'old']);
    assert.deepEqual(await client.request('fastaFind/export', { job, output }), { total: 4 });
    assert.match(readFileSync(new URL(output), 'utf8'), /^first\t0\t20\t/);
  });
});
