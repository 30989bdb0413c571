import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { memsCommandLine } from '../../server/jobs/command-line';
import { otherStrand } from '../support/brute-force';
import { Random } from '../support/sequences';
import { columns, useCommandLine } from './run';

describe('fasta-find mems', () => {
  const cli = useCommandLine();
  const random = new Random(1);
  const [one, two] = [random.letters(30), random.letters(25)];

  beforeEach(() => {
    cli.write('reference.fa', `>r\nNN${one}\n>longer\nN${two}N\n`);
    cli.write('query.fa', `>none\nACGT\n>q\n${otherStrand(two)}N${one}\n>empty\n`);
  });

  it('writes TSV, one-based and inclusive', async () => {
    const rows = [
      'reference reference_start reference_end query query_start query_end strand length',
      'longer 2 26 q 1 25 - 25',
      'r 3 32 q 27 56 + 30',
    ];
    assert.equal(await cli.output('mems reference.fa query.fa'), `${rows.join('\n').replaceAll(' ', '\t')}\n`);
    assert.equal((await cli.output('mems -l 26 reference.fa query.fa')).split('\n').length, 3);
  });

  it('writes PAF, zero-based and half-open, for a name that ends in .paf', async () => {
    await cli.output('mems -o out.paf reference.fa query.fa');
    const rows = [
      'q 56 0 25 - longer 27 1 26 25 25 255 NM:i:0 cg:Z:25=',
      'q 56 26 56 + r 32 2 32 30 30 255 NM:i:0 cg:Z:30=',
    ];
    assert.equal(readFileSync(cli.path('out.paf'), 'utf8'), `${rows.join('\n').replaceAll(' ', '\t')}\n`);
  });

  it("writes MUMmer's sections for every query record", async () => {
    const lines = [
      ...['> none', '> none Reverse'],
      ...['> q', '  r              3        27        30', '> q Reverse', '  longer         2        25        25'],
      ...['> empty', '> empty Reverse'],
    ];
    assert.equal(await cli.output('mems --format mummer reference.fa query.fa'), `${lines.join('\n')}\n`);
  });

  it('runs the call that the editor copies', async () => {
    const options = { minLength: 26, unique: true, skipDiagonal: true };
    const line = memsCommandLine({ reference: 'reference.fa', query: 'query.fa', options }, 'posix');
    assert.equal(line, 'fasta-find mems -l 26 --unique --skip-diagonal reference.fa query.fa');
    assert.deepEqual(columns(await cli.output(line.replace('fasta-find ', '')), 'length'), ['30']);
  });

  it('says nothing on standard error with many threads', async () => {
    cli.write('long.fa', random.letters(600_000));
    const { status, stderr } = await cli.run('mems --threads 14 reference.fa long.fa');
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('refuses proteins, a length of 0, and writing over an input, before any output', async () => {
    cli.write('p.faa', '>p\nMKWVTFISLLFLFSSAYS\n');
    for (const [line, says] of [
      ['p.faa query.fa', /holds proteins/],
      ['-l 0 reference.fa query.fa', /whole number from 1/],
      ['--format tsv -o query.fa reference.fa query.fa', /is an input/],
    ]) {
      const { status, stdout, stderr } = await cli.run(`mems ${line}`);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, says);
    }
  });
});
