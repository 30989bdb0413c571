import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { version } from '../../package.json';
import { searchCommandLine } from '../../server/jobs/command-line';
import { bruteForce, otherStrand } from '../support/brute-force';
import { Random, toFasta } from '../support/sequences';
import { columns, useCommandLine } from './run';

const PROBE = 'GATTCCAGTACG';
const FASTA = `>one\nCC${PROBE}TGG\n>two\n${otherStrand(PROBE)}GAATTC\n`;
const CROWDED = `>r\n${'GAATTC'.repeat(100_000)}\n`;

describe('fasta-find search', () => {
  const cli = useCommandLine();
  beforeEach(() => cli.write('a.fa', FASTA));

  it('has help and a version', async () => {
    assert.equal(await cli.output('--version'), `${version}\n`);
    assert.match(await cli.output('--help'), /search[^]*amplicons[^]*index[^]*clear-indexes[^]*lsp/);
    assert.match(await cli.output('search --help'), /Patterns[^]*Output:[^]*Examples:/);
  });

  it('keeps the order of mixed -p and -f, over files and standard input', async () => {
    cli.write('list.csv', `name,sequence\nprobe,${PROBE}\n`);
    const output = await cli.output('search -p gaattc -f list.csv -p CCGATT a.fa -', { input: gzipSync(FASTA) });
    const hits = ['GAATTC two 13 +', 'probe one 3 +', 'probe two 1 -', 'CCGATT one 1 +'];
    const expected = ['a.fa', '-'].flatMap((file) => hits.map((hit) => `${hit} ${file}`));
    assert.deepEqual(columns(output, 'pattern', 'record', 'start', 'strand', 'file'), expected);
  });

  it('searches several files for a list from standard input', async () => {
    cli.write('b.fa', FASTA);
    assert.deepEqual(columns(await cli.output('search -f - a.fa b.fa', { input: 'GAATTC' }), 'file'), ['a.fa', 'b.fa']);
  });

  for (const options of [
    { k: 2, report: 'ends', strand: 'reverse', method: 'seeds' },
    { k: 3, metric: 'hamming', circular: true },
    { k: 3, pam: 'NR', pamSide: 5 },
  ]) {
    it(`runs the command line that is copied for ${JSON.stringify(options)}`, async () => {
      const records = [`${PROBE.slice(4)}${new Random(5).recordAround(PROBE, 2, { pieces: 80 })}${PROBE.slice(0, 4)}`];
      cli.write("it's a.fa", toFasta(records));
      const line = searchCommandLine({ patterns: [`5'-${PROBE}-3'`], files: ["it's a.fa"], options }, 'posix');
      const { stdout } = await cli.shell(line.replace('fasta-find', '"$NODE" "$CLI"'));
      const expected = bruteForce(records, PROBE, options).map((hit) => `${hit.start + 1} ${hit.end} ${hit.strand}`);
      assert.ok(expected.length > 0);
      assert.deepEqual(columns(stdout, 'start', 'end', 'strand'), expected);
    });
  }

  it('warns with file and line, and says nothing else', async () => {
    cli.write('gaps.fa', '>r\nACGT\nGAA-TTC\n');
    cli.write('list.fa', '>site\nGAATTC\n>empty\n');
    const { stderr, status } = await cli.run('search -f list.fa gaps.fa');
    assert.match(stderr, /^list.fa:3: warning: .*\ngaps.fa:3: warning: .*\n$/);
    assert.equal(status, 0);
  });

  it('gives statistics by pattern, and a summary for a batch', async () => {
    const one = await cli.run(`search -p ${PROBE} --method seeds --stats a.fa`);
    assert.match(one.stderr, /k=1: seeds \(.+\)\n.* located -> \d+ verified -> 2 hits.*\n2 hits in /);
    const batch = await cli.run('search -f - --method scan --stats a.fa', { input: `${PROBE}\n`.repeat(1500) });
    assert.match(
      batch.stderr,
      /^a.fa: 1,500 patterns, 1,500 with hits\n {2}scan for 1,500 patterns.*\n.*\n3,000 hits in .*\n$/,
    );
  });

  const faults = [
    ['', 2, /Usage/],
    ['serach', 2, /Did you mean search/],
    ['search a.fa', 2, /-p.*-f/],
    ['search -p ACGT -k 1.5 a.fa', 2, /whole number/],
    ['search -p ACGT -k 4 a.fa', 2, /less than/],
    ['search -p ACGT --memory 8 a.fa', 2, /unit/],
    ['search -p ACGT --pam-side 5 a.fa', 2, /--pam NGG/],
    ['search -p ACGT --flank 5 a.fa', 2, /--format fasta/],
    ['search -f - -', 2, /only once/],
    ['search -f late.txt a.fa', 2, /late.txt:3001: "X" at position 4/],
    ['search -p MKWVTF p.faa a.fa', 2, /not a nucleotide/],
    ['search -p GATTCC --pam NGG a.fa p.faa', 2, /proteins/],
    ['search -p ACGT -o a.fa a.fa', 2, /is an input/],
    ['search -p GAATTC a.fa absent.fa', 1, /absent.fa: no such file/],
    ['search -p GAATTC -o absent/hits.tsv a.fa', 1, /absent\/hits.tsv: no such file/],
  ];
  for (const [line, status, message] of faults) {
    it(`exits with ${status} before any output for "${line}"`, async () => {
      cli.write('late.txt', `${'GAATTC\n'.repeat(3000)}GAAXTC\n`);
      cli.write('p.faa', '>p\nMKWVTFISLLFLFSSAYS\n');
      const outcome = await cli.run(line);
      assert.match(outcome.stderr, message);
      assert.deepEqual([outcome.status, outcome.stdout], [status, '']);
    });
  }

  it('reads a pipe that is fast, then slow, whole and in order', async () => {
    cli.write('long.fa', `>long\n${`${'C'.repeat(99_991)}${PROBE}\n`.repeat(50)}`);
    const feed = `(cat long.fa; sleep 0.2; printf ${PROBE.slice(0, 5)}; sleep 0.2; printf ${PROBE.slice(5)})`;
    const { stdout } = await cli.shell(`${feed} | "$NODE" "$CLI" search -p ${PROBE} -k 0 -`);
    const ends = Array.from({ length: 50 }, (_, nth) => (nth + 1) * (99_991 + PROBE.length));
    assert.deepEqual(columns(stdout, 'end').map(Number), [...ends, ends.at(-1) + PROBE.length]);
  });

  it('ends quietly when its reader leaves', async () => {
    cli.write('crowded.fa', CROWDED);
    const { child, ended } = cli.start('search -p GAATTC crowded.fa');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const { status, stderr } = await ended;
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('takes the format from the name after -o, and protects a redirected input', async () => {
    assert.equal(await cli.output('search -p GAATTC -o hits.bed a.fa'), '');
    assert.equal(readFileSync(cli.path('hits.bed'), 'utf8'), 'two\t12\t18\tGAATTC\t0\t+\n');
    assert.match((await cli.shell('"$NODE" "$CLI" search -p GAATTC -o a.fa - < a.fa')).stderr, /is an input/);
  });

  it('keeps the old output when the disk takes no more', async () => {
    cli.write('crowded.fa', CROWDED);
    cli.write('hits.tsv', 'old');
    const { status, stderr } = await cli.shell('ulimit -f 100; "$NODE" "$CLI" search -p GAATTC -o hits.tsv crowded.fa');
    assert.match(stderr, /hits.tsv: .*too large/);
    assert.deepEqual([status, readFileSync(cli.path('hits.tsv'), 'utf8')], [1, 'old']);
    assert.deepEqual(readdirSync(cli.folder).sort(), ['a.fa', 'crowded.fa', 'hits.tsv']);
  });

  if (process.platform === 'linux') {
    it('says that the disk is full', async () => {
      const { status, stderr } = await cli.shell('"$NODE" "$CLI" search -p GAATTC a.fa > /dev/full');
      assert.match(stderr, /standard output: the disk is full/);
      assert.equal(status, 1);
    });
  }

  it('leaves no unfinished file when it is interrupted', async () => {
    const { child, ended } = cli.start('search -p GAATTC -o hits.tsv -', { input: null });
    while (readdirSync(cli.folder).length === 1) await setTimeout(10);
    child.kill('SIGINT');
    assert.equal((await ended).signal, 'SIGINT');
    assert.deepEqual(readdirSync(cli.folder), ['a.fa']);
  });

  it('writes no colour into a pipe', async () => {
    const output = await cli.output(`search -p ${PROBE} --format pretty a.fa`);
    assert.ok(output.includes('||||||||||||') && !output.includes('\x1b'));
  });
});
