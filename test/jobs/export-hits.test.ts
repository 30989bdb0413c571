import assert from 'node:assert/strict';
import { linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { exportHits, writeHits } from '../../server/jobs/export-hits';
import { PatternSet } from '../../server/jobs/pattern-set';
import { PatternList } from '../../server/lists/pattern-list';
import { useSandbox } from '../support/engine';

const FASTA = '>r\nCCGAATTCGG\n';
const BED = 'r\t2\t8\tGAATTC\t0\t+\n';

describe('exporting hits', () => {
  const sandbox = useSandbox();
  const at = (name) => join(sandbox.folder, name);
  const jobFor = (...paths) => ({
    targets: paths.map((path) => ({ path })),
    patterns: [{ sequence: 'GAATTC' }],
    options: {},
    format: 'bed',
  });

  it('takes open datasets and leaves them open', async () => {
    const engine = sandbox.engine();
    const dataset = engine.openText(FASTA, 'untitled');
    const job = { ...jobFor(), targets: [dataset], options: { circular: true } };
    assert.equal(await exportHits(engine, job, at('hits.bed.gz')), 1);
    assert.equal(gunzipSync(readFileSync(at('hits.bed.gz'))).toString(), BED);
    assert.equal(dataset.letters(0, 0, 3), 'CCG');
  });

  it('writes through a link, and keeps the permissions', async () => {
    chmodSync(sandbox.write('real.bed', 'old'), 0o640);
    symlinkSync('real.bed', at('link.bed'));
    await exportHits(sandbox.engine(), jobFor(sandbox.write('a.fa', FASTA)), at('link.bed'));
    assert.ok(lstatSync(at('link.bed')).isSymbolicLink());
    assert.deepEqual([readFileSync(at('real.bed'), 'utf8'), statSync(at('real.bed')).mode & 0o777], [BED, 0o640]);
  });

  it('never overwrites an input, by any of its names', async () => {
    const job = jobFor(sandbox.write('a.fa', FASTA));
    job.patterns.push(PatternList.fromFile(sandbox.write('list.txt', 'GAATTC\n')));
    job.protectedPaths = [sandbox.write('open.fa', FASTA)];
    symlinkSync('a.fa', at('soft'));
    linkSync(at('a.fa'), at('hard'));
    for (const name of ['a.fa', 'soft', 'hard', 'list.txt', 'open.fa'])
      await assert.rejects(exportHits(sandbox.engine(), job, at(name)), /is an input/);
    assert.equal(readFileSync(at('a.fa'), 'utf8'), FASTA);
  });

  it('leaves an existing file as it was after a fault or a cancellation', async () => {
    const job = jobFor(sandbox.write('a.fa', FASTA), sandbox.write('cut.gz', gzipSync(FASTA).subarray(0, 20)));
    const output = sandbox.write('hits.bed', 'old');
    await assert.rejects(exportHits(sandbox.engine(), job, output), /truncated/);
    const stopper = new AbortController();
    const control = { signal: stopper.signal, onReports: () => stopper.abort() };
    await assert.rejects(exportHits(sandbox.engine(), jobFor(at('a.fa')), output, control), { name: 'AbortError' });
    assert.equal(readFileSync(output, 'utf8'), 'old');
    assert.deepEqual(readdirSync(sandbox.folder).sort(), ['a.fa', 'cut.gz', 'hits.bed']);
  });

  it('waits for a slow sink, and gives it bounded pieces', async () => {
    const job = { ...jobFor(sandbox.write('a.fa', `>r\n${'GAATTC'.repeat(60_000)}\n`)), format: 'tsv' };
    let [busy, lines] = [false, 0];
    await writeHits(sandbox.engine(), job, async (text) => {
      assert.ok(!busy && text.length < 400_000);
      busy = true;
      await setImmediate();
      lines += text.split('\n').length - 1;
      busy = false;
    });
    assert.equal(lines, 60_001);
  });

  it('reads a list that is too long to hold once for each file', async () => {
    const list = PatternList.fromText('GAATTC\n'.repeat(200_000), 'list');
    const set = await PatternSet.gather([{ sequence: 'ACGT' }, list], {}, [], {});
    assert.ok(!Array.isArray(set.patterns()));
    for (let turn = 0; turn < 2; turn++) {
      let count = 0;
      for await (const { sequence } of set.patterns()) assert.equal(sequence, count++ ? 'GAATTC' : 'ACGT');
      assert.deepEqual([count, set.count], [200_001, 200_001]);
    }
  });
});
