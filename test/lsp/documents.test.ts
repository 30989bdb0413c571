import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { type DocumentSymbol, Range } from 'vscode-languageserver';
import { useServer } from './client';
import { eventually, filler, PATTERN, record, SMALL } from '../support/fixtures';

describe('language server: documents and records', () => {
  const server = useServer();

  it('gives an outline and folding ranges', async () => {
    const { client } = server;
    const textDocument = { uri: await client.open('a.fa', SMALL) };
    const symbols = await client.connection.sendRequest<DocumentSymbol[]>('textDocument/documentSymbol', {
      textDocument,
    });
    assert.deepEqual(
      symbols.map(({ name, detail }) => `${name}: ${detail}`),
      ['first: 300 bp a test record', 'second: 100 bp'],
    );
    assert.deepEqual(await client.connection.sendRequest('textDocument/foldingRange', { textDocument }), [
      { startLine: 0, endLine: 5 },
      { startLine: 6, endLine: 8 },
    ]);
  });

  it('maps residues to text and back, past CRLF, numbers and gaps', async () => {
    const { client } = server;
    const uri = await client.open('a.fa', '>é😀\r\n  1 ACG-TA\r\n  6 CCGG\r\n>b\r\nTT');
    const { ranges } = await client.request('fastaFind/ranges', { uri, regions: [{ record: 0, start: 2, end: 7 }] });
    assert.deepEqual(ranges, [[Range.create(1, 6, 1, 7), Range.create(1, 8, 1, 10), Range.create(2, 4, 2, 6)]]);
    const asked = [
      { line: 1, character: 7 },
      { line: 4, character: 1 },
    ];
    const { positions } = await client.request('fastaFind/residues', { uri, positions: asked });
    assert.deepEqual(
      positions.map((at) => [at!.record.name, at!.offset, at!.fileOffset, at!.onResidue]),
      [
        ['é😀', 3, 3, false],
        ['b', 1, 10, true],
      ],
    );
  });

  it('publishes warnings as diagnostics, and withdraws them', async () => {
    const { client } = server;
    const latest = () => client.received('textDocument/publishDiagnostics').at(-1).diagnostics;
    const uri = await client.open('a.fa', '>a\nACGT\n>a\nACGT\n');
    await eventually(() => assert.deepEqual([latest()[0].code, latest()[0].range.start.line], ['duplicate-name', 2]));
    await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    await eventually(() => assert.deepEqual(latest(), []));
  });

  it('reads letters and locations from a gzip file', async () => {
    const { client } = server;
    const uri = await client.hold('a.fa.gz', gzipSync(SMALL + record('chr1:5-9', 'ACGT')));
    const locate = (text: string) => client.request('fastaFind/location', { uri, text, record: 1 });
    assert.equal(
      (await client.request('fastaFind/letters', { uri, ...(await locate('second:11-30')) })).letters,
      PATTERN,
    );
    assert.deepEqual(await locate('91..1,000'), { record: 1, start: 90, end: 100 });
    assert.deepEqual(await locate('chr1:5-9'), { record: 2, start: 0, end: 0 });
    assert.deepEqual(await locate('chr1:5-9:2'), { record: 2, start: 1, end: 2 });
    await assert.rejects(locate('third:1-2'), /No record is named "third"/);
    await assert.rejects(locate('first:301'), /runs from 1 to 300/);
  });

  it('finds a chromosome with or without "chr", and keeps a bare number a position', async () => {
    const { client } = server;
    const uri = await client.hold('a.fa', ['first', 'X', 'chr7'].map((name) => record(name, filler(20))).join(''));
    const places = await Promise.all(
      ['chrX:3-4', '7:3-4', 'chrx', '7'].map((text) => client.request('fastaFind/location', { uri, text })),
    );
    assert.deepEqual(
      places.map(({ record, start }) => `${record}:${start}`),
      ['1:2', '2:2', '1:0', '0:6'],
    );
  });

  it('filters 100,000 records, an exact name first', async () => {
    const { client } = server;
    const names = Array.from({ length: 100_000 }, (_, at) => `c${99_999 - at}`);
    const uri = await client.hold('many.fa', names.map((name) => record(name, 'ACGT')).join(''));
    await client.statusWhere(({ complete }) => complete);
    const { records, more } = await client.request('fastaFind/records', { uri, filter: 'c7', limit: 2 });
    assert.deepEqual([records.map(({ name }) => name), more], [['c7', 'c79999'], true]);
  });
});
