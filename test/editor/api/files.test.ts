import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { eventually, filler, PATTERN, record, SMALL } from '../../support/fixtures';
import {
  decorated,
  find,
  internals,
  inWorkspace,
  open,
  reset,
  run,
  treeMessage,
  treeRows,
  withSetting,
  write,
} from './editor';

const QUERY = { pattern: PATTERN, k: 2 };
const ONE_HIT = record('only', filler(30) + PATTERN);

async function searched(argument: object) {
  const { files } = await find({ ...QUERY, ...argument });
  return files.map(({ uri, total, error }) => `${uri.split('/').at(-1)} ${error ? 'failed' : total}`);
}

describe('Search across files', () => {
  const folder = { scope: 'folder', uri: inWorkspace('set') };
  beforeEach(reset);
  before(() => {
    write('set/a.fa', ONE_HIT);
    write('set/broken.fa.gz', gzipSync(SMALL).subarray(0, 60));
    write('set/c.FASTA.gz', gzipSync(SMALL));
    write('set/drafts/d.fna', record('none', filler(100)));
    write('set/reads.fq', `@read\n${PATTERN}\n+\n${'I'.repeat(20)}\n`);
  });

  it('searches a folder, and reports an unreadable file without stopping', async () => {
    assert.deepEqual(await searched(folder), ['a.fa 1', 'broken.fa.gz failed', 'c.FASTA.gz 3', 'd.fna 0']);
    assert.deepEqual(
      (await treeRows()).filter((row) => row[0] !== ' '),
      ['a.fa', 'broken.fa.gz', 'c.FASTA.gz'],
    );
    await eventually(async () =>
      assert.match(await treeMessage(), /^4 hits in 2 of 4 files .* 1 file could not be searched/),
    );
  });

  it('says why a file failed without its path, and searches FASTQ that is open', async () => {
    await searched(folder);
    assert.ok((await treeRows(true)).some((row) => row.startsWith('broken.fa.gz | is a gzip file that is truncated')));
    const editor = await vscode.window.showTextDocument(inWorkspace('set/reads.fq'));
    assert.deepEqual(await searched({}), ['reads.fq 1']);
    await eventually(async () => assert.deepEqual(await decorated(editor), [PATTERN]));
  });

  it('applies include and exclude globs', async () => {
    assert.deepEqual(await searched({ ...folder, exclude: 'drafts/, *.gz' }), ['a.fa 1']);
    assert.deepEqual(await searched({ ...folder, include: '*.{fq,fna}' }), ['d.fna 0', 'reads.fq 1']);
    assert.deepEqual(await searched({ scope: 'workspace', include: './set/drafts' }), ['d.fna 0']);
  });

  it('searches the open files, with their unsaved edits', async () => {
    await open('open-1.fa', ONE_HIT);
    const editor = await open('open-2.fa', ONE_HIT);
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), PATTERN));
    assert.deepEqual(await searched({ scope: 'openFiles' }), ['open-1.fa 1', 'open-2.fa 2']);
  });

  it('shows results file by file, and keeps them when cancelled', async () => {
    const { results } = await internals();
    write('slow/a.fa', ONE_HIT);
    write('slow/b.fa', record('long', filler(30_000_000)));
    const listener = results.onDidChange(() => results.total && void run('cancelSearch'));
    assert.equal(await find({ ...QUERY, scope: 'folder', uri: inWorkspace('slow') }), undefined);
    listener.dispose();
    await eventually(async () => assert.match(await treeMessage(), /^The search was cancelled\. 1 hit/));
  });

  it('caps the hits over all files', () =>
    withSetting('maxHits', 2, async () => {
      const { hits, total } = await find({ ...QUERY, ...folder });
      assert.deepEqual([hits.map(({ errors }) => errors), total], [[0, 0], 4]);
    }));
});
