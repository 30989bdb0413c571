/** Other programs read our output, or find the same hits. A program that is missing fails its test. */
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { columns, useCommandLine } from '../cli/run';
import { Random, toFasta } from '../support/sequences';

const EXAMPLES = join(__dirname, '../../examples');

describe('with other tools', () => {
  const cli = useCommandLine();
  const random = new Random(11);
  const patterns = Array.from({ length: 7 }, () => random.letters(random.between(16, 30)));
  const lines = (text) => text.split('\n').filter(Boolean);

  function writeGenome(name) {
    const record = () => patterns.map((pattern) => random.recordAround(pattern, 3, { rare: 'N', pieces: 30 })).join('');
    cli.write(name, toFasta([record(), record(), record()]));
  }

  async function tool(script) {
    const { status, stdout, stderr } = await cli.shell(script);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  beforeEach(() => {
    cli.write('patterns.fa', patterns.map((pattern, at) => `>p${at}\n${pattern}\n`).join(''));
    writeGenome('genome.fa');
  });

  for (const format of ['bed', 'gff3']) {
    it(`bedtools getfasta returns the matched letters from ${format}`, async () => {
      const table = await cli.output('search -f patterns.fa -k 3 genome.fa');
      assert.equal(new Set(columns(table, 'strand')).size, 2);
      await cli.output(`search -f patterns.fa -k 3 -o hits.${format} genome.fa`);
      const extracted = await tool(`bedtools getfasta -s -tab -fi genome.fa -bed hits.${format}`);
      assert.deepEqual(
        lines(extracted).map((line) => line.split('\t')[1]),
        columns(table, 'matched'),
      );
    });
  }

  it('samtools calmd computes the same NM on both strands, with gaps and degenerate patterns', async () => {
    const degenerate = `${patterns[0].slice(0, 5)}N${patterns[0].slice(6, 9)}D${patterns[0].slice(10)}`;
    await cli.output(`search -f patterns.fa -p ${degenerate} -k 3 -o hits.sam genome.fa`);
    const recomputed = await tool('samtools view -h -x NM hits.sam > bare.sam && samtools calmd bare.sam genome.fa');
    const summary = (sam) =>
      lines(sam)
        .filter((line) => line[0] !== '@')
        .map((line) => `${line.split('\t', 6).join(' ')} ${/NM:i:\d+/.exec(line)}`);
    const ours = summary(readFileSync(cli.path('hits.sam'), 'utf8'));
    for (const kind of [/ 256 .*\dI/, / 256 .*\dD/, / 272 .*\dI/, / 272 .*\dD/])
      assert.ok(ours.some((row) => kind.test(row)));
    assert.deepEqual(summary(recomputed), ours);
    assert.equal(await tool('samtools sort hits.sam | samtools view -c -F 256'), `${patterns.length + 1}\n`);
  });

  it('seqkit locate finds the same hits by mismatches', async () => {
    const ours = await cli.output('search -f patterns.fa -k 3 --metric hamming genome.fa');
    const theirs = await tool('seqkit locate -m 3 -f patterns.fa genome.fa');
    const expected = columns(theirs, 'patternName', 'seqID', 'start', 'end', 'strand', 'matched').sort();
    assert.ok(expected.length > 20);
    assert.deepEqual(columns(ours, 'pattern', 'record', 'start', 'end', 'strand', 'matched').sort(), expected);
  });

  it('the Snakemake workflow gives what a single search does', async () => {
    writeGenome('second genome.fa');
    cpSync(join(EXAMPLES, 'snakemake'), cli.folder, { recursive: true });
    const config = { genomes: ['genome.fa', 'second genome.fa'], patterns: 'patterns.fa', chunks: 3, options: '-k 2' };
    cli.write('test.json', JSON.stringify({ ...config, fasta_find: '"$NODE" "$CLI"' }));
    await tool('snakemake --cores 2 --configfile test.json');
    const single = await tool('"$NODE" "$CLI" search -k 2 -f patterns.fa genome.fa "second genome.fa"');
    assert.equal(new Set(columns(single, 'file', 'pattern')).size, 2 * patterns.length);
    assert.equal(readFileSync(cli.path('hits.tsv'), 'utf8'), single);
  });

  for (const [ours, theirs] of [
    ['', '-maxmatch'],
    ['--unique', '-mum'],
  ]) {
    it(`mummer ${theirs} writes the same matches`, async () => {
      writeGenome('query.fa');
      const sections = (text) => text.split(/^(?=>)/m).map((section) => lines(section).sort());
      const expected = await tool(`mummer ${theirs} -n -b -c -F -l 12 genome.fa query.fa`);
      assert.ok(lines(expected).length > 20);
      assert.deepEqual(
        sections(await cli.output(`mems ${ours} -l 12 --format mummer genome.fa query.fa`)),
        sections(expected),
      );
    });
  }
});
