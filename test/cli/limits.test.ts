import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { MAX_ERRORS, MAX_HEADER_BYTES, MAX_PATTERN_LENGTH } from '../../server/limits';
import { Random, toFasta } from '../support/sequences';
import { columns, useCommandLine } from './run';

/** 3 GB of addresses, and a minute of processor time. */
const CAPPED = 'ulimit -v 3000000; ulimit -t 60;';

const random = new Random(3);
const LONGEST = random.letters(MAX_PATTERN_LENGTH);
const GENOME = random.letters(600_000) + LONGEST;
const [FORWARD, TARGET] = [GENOME.slice(500_000, 500_020), GENOME.slice(500_000, 500_300)];
const REVERSE = [...TARGET.slice(-20)].reduce((other, base) => 'TGCA'['ACGT'.indexOf(base)] + other, '');

describe('the limits, under a cap on memory and time', () => {
  const cli = useCommandLine();
  beforeEach(() => cli.write('genome.fa', toFasta([GENOME])));
  const capped = (line, { feed = 'true', env = {} } = {}) =>
    cli.shell(`${feed} | (${CAPPED} "$NODE" "$CLI" ${line} --threads 2)`, { env });

  it('allow the longest pattern and the longest header', async () => {
    cli.write('header.fa', `>a ${'x'.repeat(MAX_HEADER_BYTES - 2)}\n${LONGEST}`);
    const { stdout } = await capped(`search -p ${LONGEST} -k 100 genome.fa header.fa`);
    assert.deepEqual(columns(stdout, 'record', 'start', 'errors'), ['r0 600001 0', 'a 1 0']);
  });

  it('stream any amount of headers in constant memory', async () => {
    const headers = `yes '>${'h'.repeat(999)}' | head -n 400000`;
    const feed = `(${headers}; cat genome.fa; ${headers}; cat genome.fa)`;
    const { stdout, stderr } = await capped(`search -p ${FORWARD} --stats -`, { feed });
    assert.deepEqual(columns(stdout, 'record', 'start'), ['r0 500001', 'r0 500001']);
    assert.ok(Number(/peak memory (\d+) MB/.exec(stderr)[1]) < 300, stderr.slice(-100));
  });

  const refusals = {
    'a longer pattern': [`search -p ${LONGEST}A genome.fa`, 2, /limit is 20000.*maximal exact matches/],
    'more errors': [`search -p ${LONGEST} -k ${MAX_ERRORS + 1} genome.fa`, 2, /from 0 to 5000/],
    'a header without end': ['search -p GAATTC -', 1, /header on line 1 is longer/, `(printf '>'; yes | tr -d '\\n')`],
    'a list entry without end': ['search -f - genome.fa', 1, /too many for a pattern/, `yes ACGT | tr -d '\\n'`],
    'a small list that expands hugely': ['search -f bomb.gz genome.fa', 1, /expands to over/],
    'a circle beyond the memory budget': ['search -p GAATTC --circular --memory 50k genome.fa', 1, /Raise --memory/],
    'a comparison beyond the memory budget': ['mems --memory 50k genome.fa genome.fa', 1, /Raise --memory/],
  };
  for (const [name, [line, status, message, feed]] of Object.entries(refusals)) {
    it(`refuse ${name}`, async () => {
      cli.write('bomb.gz', gzipSync(gzipSync('GAATTC\n'.repeat(2_000_000))));
      const outcome = await capped(line, { feed });
      assert.match(outcome.stderr, message);
      assert.deepEqual([outcome.status, outcome.stdout], [status, '']);
    });
  }

  it('give the same output beyond the memory budget as within it', async () => {
    for (const line of [
      `search -p ${FORWARD} --format fasta --flank 50 genome.fa`,
      `search -p ${FORWARD} --format sam -`,
      `search -p ${FORWARD} --method schemes -`,
      `amplicons -F ${FORWARD} -R ${REVERSE} --format fasta -`,
    ]) {
      const [within, beyond] = await Promise.all(
        ['1G', '50k'].map((size) => capped(`${line} --memory ${size}`, { feed: 'cat genome.fa' })),
      );
      assert.match(within.stdout, /500001/);
      assert.deepEqual(beyond, within);
    }
  });

  it('say so if a text fits neither in memory nor in the temporary folder, and still stream it', async () => {
    const env = { TMPDIR: cli.path('absent') };
    const line = `search -p ${FORWARD} --memory 50k genome.fa`;
    assert.match((await capped(`${line} --format sam`, { env })).stderr, /fits neither.*temporary folder .*absent/);
    assert.deepEqual(columns((await capped(`${line} --method schemes`, { env })).stdout, 'start'), ['500001']);
  });
});
