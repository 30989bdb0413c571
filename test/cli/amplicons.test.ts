import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { otherStrand } from '../support/brute-force';
import { columns, useCommandLine } from './run';

const [F, R] = ['GATTCCAGTACGTTGC', 'CTGACCGTAGTCAGAC'];
const PRODUCT = `${F}AAAAAAAA${otherStrand(R)}`;
const PAIR = `amplicons -F ${F} -R ${R}`;

describe('fasta-find amplicons', () => {
  const cli = useCommandLine();
  const faulty = PRODUCT.replace('TTGC', 'TAGC');
  beforeEach(() => cli.write('a.fa', `>good\nCC${otherStrand(PRODUCT)}CC\n>faulty\n${faulty}\n`));

  it('lists products, and filters them by length and 3′ end', async () => {
    const output = await cli.output(`${PAIR} a.fa`);
    assert.match(output, /^pair\trecord\tstart\tend\tstrand\tlength\tforward_errors\treverse_errors\tfile\t/);
    const rows = columns(
      output,
      'record',
      'start',
      'end',
      'strand',
      'length',
      'forward_errors',
      'forward_3prime_error',
    );
    assert.deepEqual(rows, ['good 3 42 - 40 0 false', 'faulty 1 40 + 40 1 true']);
    assert.deepEqual(columns(await cli.output(`${PAIR} --exact-3prime 3 a.fa`), 'record'), ['good']);
    assert.deepEqual(columns(await cli.output(`${PAIR} --max-length 39 a.fa`), 'record'), []);
    assert.match(await cli.output(`${PAIR} --format pretty a.fa`), /forward primer: 1 error, differs near its 3' end/);
  });

  it('saves the products of a list as FASTA, but not over the list', async () => {
    cli.write('pairs.fa', `>x_LEFT\n${F}\n>x_RIGHT\n${R}\n`);
    await cli.output('amplicons -f pairs.fa -k 0 -o products.fa a.fa');
    assert.equal(
      readFileSync(cli.path('products.fa'), 'utf8'),
      `>good:3-42(-) pair=x length=40 primers=F/R file=a.fa\n${PRODUCT}\n`,
    );
    assert.match((await cli.run('amplicons -f pairs.fa -o pairs.fa a.fa')).stderr, /is an input/);
  });

  it('finds products across the origin, and of a single primer', async () => {
    const ring = { input: `>ring\n${PRODUCT.slice(20)}CCCC${PRODUCT.slice(0, 20)}\n` };
    assert.match(await cli.output(`${PAIR} --circular --format bed -`, ring), /^ring\t24\t44\t.*\nring\t0\t20\t.*\n$/);
    const single = { input: `>r\n${R}AAAA${otherStrand(R)}\n` };
    assert.deepEqual(columns(await cli.output(`${PAIR} --single-primer -`, single), 'primers', 'length'), ['R/R 36']);
  });

  it('refuses half a pair, and a format that it does not have', async () => {
    for (const line of [`amplicons -F ${F} a.fa`, `${PAIR} -o products.sam a.fa`]) {
      const { status, stdout } = await cli.run(line);
      assert.deepEqual([status, stdout], [2, '']);
    }
  });
});
