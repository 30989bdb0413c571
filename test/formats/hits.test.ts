import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { formatOfPath, HIT_FORMATS } from '../../server/formats/names';
import { writeHits } from '../../server/jobs/export-hits';
import { otherStrand } from '../support/brute-force';
import { useSandbox } from '../support/engine';

const PROBE = 'GATTCCAGTACG';
/** A hit that lacks a letter on the minus strand, then an exact one on the plus strand. */
const FASTA = `>chr one\nTT${otherStrand('GATTCAGTACG')}AAAA${PROBE}TGGC\n`;
const CIRCLE = `>ring\n${PROBE.slice(5)}TTTTCCCC${PROBE.slice(0, 5)}\n`;

describe('formats of hits', () => {
  const sandbox = useSandbox();

  async function written(format, { texts = [FASTA], name = 'probe', sequence = PROBE, options, ...rest } = {}) {
    const engine = sandbox.engine();
    const targets = texts.map((text, at) => engine.openText(text, `${at}.fa`));
    let output = '';
    const job = { targets, patterns: [{ name, sequence }], options: { k: 1, ...options }, format, ...rest };
    await writeHits(engine, job, async (text) => void (output += text));
    return output;
  }
  const rows = async (...asked) =>
    (await written(...asked))
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split('\t').join(' '));
  const samRows = async (asked) => (await rows('sam', asked)).filter((row) => row[0] !== '@');

  it('TSV, CSV and JSON Lines hold the same table', async () => {
    const hit = { pattern: 'probe', record: 'chr' };
    const table = [
      { ...hit, start: 3, end: 13, strand: '-', errors: 1, cigar: '6=1I5=', matched: 'GATTCAGTACG', file: '0.fa' },
      { ...hit, start: 18, end: 29, strand: '+', errors: 0, cigar: '12=', matched: PROBE, file: '0.fa' },
    ];
    const cells = [Object.keys(table[0]), ...table.map(Object.values)];
    assert.equal(await written('tsv'), cells.map((row) => `${row.join('\t')}\n`).join(''));
    assert.equal(await written('csv'), cells.map((row) => `${row.join(',')}\r\n`).join(''));
    assert.deepEqual(
      (await rows('jsonl')).map((line) => JSON.parse(line)),
      table,
    );
  });

  it('BED counts from 0, and splits a hit at the origin', async () => {
    assert.deepEqual(await rows('bed', { name: 'a b' }), ['chr 2 13 a_b 1 -', 'chr 17 29 a_b 0 +']);
    const onCircle = await rows('bed', { texts: [CIRCLE], options: { circular: true } });
    assert.deepEqual(onCircle, ['ring 15 20 probe 0 +', 'ring 0 7 probe 0 +']);
  });

  it('GFF3 has targets, gaps, escapes and circles', async () => {
    const [version, gapped] = await rows('gff3', { texts: [FASTA.replace('chr', 'c=1')], name: 'a b;5%' });
    assert.equal(version, '##gff-version 3');
    assert.equal(
      gapped,
      'c%3D1 fasta-find match 3 13 1 - . Name=a b%3B5%25;Target=a%20b%3B5%25 1 12;Gap=M5 I1 M6;errors=1;matched=GATTCAGTACG;file=0.fa',
    );
    const [, circle, hit] = await rows('gff3', { texts: [CIRCLE], options: { circular: true } });
    assert.equal(circle, 'ring fasta-find region 1 20 . . . ID=ring;Is_circular=true');
    assert.match(hit, /^ring fasta-find match 16 27 /);
  });

  it('SAM puts the best hit first, and the minus strand as the record reads', async () => {
    const [head, , reference, ...hits] = await rows('sam');
    assert.deepEqual([head, reference], ['@HD VN:1.6 SO:unsorted', '@SQ SN:chr LN:33']);
    assert.deepEqual(hits, [
      `probe 0 chr 18 255 12= * 0 0 ${PROBE} * NM:i:0 XE:i:0`,
      `probe 272 chr 3 255 6=1I5= * 0 0 ${otherStrand(PROBE)} * NM:i:1 XE:i:1`,
    ]);
    assert.match(await written('sam', { texts: [CIRCLE], options: { circular: true } }), /LN:20\tTP:circular\n/);
    assert.match((await samRows({ sequence: 'GATTCNAGTRCG', name: '@a b' }))[0], /^%40a_b .* NM:i:2 XE:i:0$/);
  });

  it('SAM has one primary or unmapped line a pattern, however many files and hits', async () => {
    const flags = async (...texts) => (await samRows({ texts })).map((row) => Number(row.split(' ')[1]));
    assert.deepEqual(await flags('>a\nAAAA\n', FASTA, `>b\n${PROBE}\n`, '>c\nAAAA\n'), [0, 272, 256]);
    assert.deepEqual(await flags('>a\nAAAA\n', '>b\nAAAA\n'), [4]);
    const many = await samRows({ texts: [`>a\n${'GATTCGAGTACGTT'.repeat(12_000)}${PROBE}\n`] });
    assert.equal(new Set(many).size, 12_001);
    assert.deepEqual(
      many.filter((row) => row.startsWith('probe 0 ')).map((row) => row.split(' ')[5]),
      ['12='],
    );
  });

  it('SAM alone refuses proteins and repeated names', async () => {
    const protein = { texts: ['>p\nMKWVTFISLLFLFSSAYS\n'], sequence: 'TFISLL' };
    await assert.rejects(written('sam', protein), /holds proteins.*gff3/);
    await assert.rejects(written('sam', { texts: [FASTA, FASTA] }), /1.fa repeats the record name chr/);
    for (const format of HIT_FORMATS.filter((name) => name !== 'sam'))
      assert.match(await written(format, protein), /probe/);
  });

  it('FASTA has flanks in lower case, cut at the ends of a line but not of a circle', async () => {
    assert.deepEqual(await rows('fasta', { flank: 3 }), [
      '>chr:3-13(-) pattern=probe errors=1 file=0.fa',
      'tttGATTCAGTACGaa',
      '>chr:18-29(+) pattern=probe errors=0 file=0.fa',
      `aaa${PROBE}tgg`,
    ]);
    assert.equal((await rows('fasta', { flank: 2, texts: [CIRCLE], options: { circular: true } }))[1], `cc${PROBE}tt`);
  });

  it('pretty draws the alignment along the pattern, and wraps a long one', async () => {
    assert.deepEqual((await rows('pretty')).slice(0, 4), [
      'chr:3-13 (-)  1 error  probe',
      '  pattern  1 GATTCCAGTACG 12',
      '             ||||| ||||||',
      '  text    13 GATTC-AGTACG 3',
    ]);
    const long = await rows('pretty', { sequence: PROBE.repeat(6), texts: [`>r\nTT${PROBE.repeat(6)}\n`] });
    assert.equal(long[7], `  text    63 ${PROBE} 74`);
    assert.match(await written('pretty', { sequence: 'CCCCCCCC' }), /^probe: no hits within 1 error in 0.fa/);
  });

  for (const format of HIT_FORMATS) {
    it(`${format} shows the PAM, and lets no control character of a name through`, async () => {
      const texts = [FASTA.replace('chr', 'c\x1b[2J\u009b\u202e')];
      const output = await written(format, { texts, name: 'a\x1b]0;\x07\tb\nc', options: { pam: 'NGG' } });
      assert.match(output, /TGG/);
      assert.doesNotMatch(output.replace(/[\t\r\n]/g, ''), /\p{C}/u);
      assert.equal(output.split('\n').length, (await written(format, { options: { pam: 'NGG' } })).split('\n').length);
    });
  }

  it('names stay text in a spreadsheet, and strands stay as they are', async () => {
    for (const name of ['=1+1', '+A1', '-2,"x"', '@SUM(A1)', '"=1"']) {
      const asked = { name, texts: [FASTA.replace('chr', '=cmd')] };
      const tables = [
        parse(await written('csv', asked)),
        parse(await written('tsv', asked), { delimiter: '\t', quote: false }),
      ];
      for (const [, row] of tables) assert.deepEqual([row[0], row[1], row[4]], [`'${name}`, "'=cmd", '-']);
      assert.equal(JSON.parse((await rows('jsonl', asked))[0]).pattern, name);
    }
  });

  it('a file name suggests its format', () => {
    const paths = ['a.BED', 'a.gff.gz', 'a.sam.txt', 'bed'];
    assert.deepEqual(paths.map(formatOfPath), ['bed', 'gff3', undefined, undefined]);
  });
});
