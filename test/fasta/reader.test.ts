import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { FileError } from '../../server/errors';
import { OPENING_BYTES } from '../../server/fasta/opening';
import { fileStem } from '../../server/fasta/reader';
import { MAX_HEADER_BYTES, MAX_WARNINGS_PER_KIND } from '../../server/limits';
import { forRandom } from '../support/engine';
import { readBytes } from '../support/reading';
import { Random } from '../support/sequences';

const ONE = 'GATTACAGATTACAGATTACAGGCCTTAANRY';
const TWO = 'TTGACCTTGACC';
const CLEAN = `>one first\n${ONE.slice(0, 20)}\n${ONE.slice(20)}\n>two\n${TWO}\n`;
const RECORDS = [
  ['one', ONE],
  ['two', TWO],
];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const qualities = (letters, first) => first + 'I'.repeat(letters.length - 1);

function bgzipBlock(text) {
  const member = gzipSync(text);
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUInt16LE(member.length + 7, 16);
  return Buffer.concat([header, member.subarray(10)]);
}

const SILENT = {
  bgzip: Buffer.concat([CLEAN.slice(0, 9), CLEAN.slice(9), ''].map(bgzipBlock)),
  LF: CLEAN,
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'no final newline': CLEAN.trimEnd(),
  'blank lines': `\n \n${CLEAN.replaceAll('\n', ' \n\n')}`,
  'lower case and U': CLEAN.toLowerCase().replace('gatt', 'gauu'),
  'a byte-order mark, also where files were joined': `\ufeff${CLEAN.replace('>two', '\ufeff>two')}`,
  'UTF-16': utf16(`\ufeff${CLEAN}`),
  'UTF-16, big-endian': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16 with no mark': utf16(CLEAN),
  'Latin-1': Buffer.from(CLEAN.replace('first', 'caf\xe9').replace('GATT', 'GA\xa0TT'), 'latin1'),
  'no-break and zero-width spaces': CLEAN.replace('GATT', 'G\u00a0A\u200bTT'),
  gzip: gzipSync(CLEAN),
  'gzip in members, one of them empty': Buffer.concat(
    [CLEAN.slice(0, 17), '', CLEAN.slice(17)].map((part) => gzipSync(part)),
  ),
  'gzip padded with zeros': Buffer.concat([gzipSync(CLEAN), Buffer.alloc(700)]),
  'gzip twice over': gzipSync(gzipSync(CLEAN)),
  'spaces after > and marks in the description': CLEAN.replace('>one first', '>  one\tc.76A>T ; #1'),
  comments: `; old style\n# new style\n${CLEAN.replace('>two\n', '>two\n;checked\n')}`,
  'numbered lines': `>one\n  1 ${ONE.slice(0, 10)} ${ONE.slice(10, 20)}\n 21 ${ONE.slice(20)} 32\n>two\n${TWO}\n\x1a`,
  FASTQ: `@one first\n${ONE}\n+\n${qualities(ONE, '@')}\n@two\n${TWO}\n+two\n${qualities(TWO, '>')}\n`,
  'wrapped FASTQ': `@one\n${ONE.slice(0, 20)}\n${ONE.slice(20)}\n+\n${'+'.repeat(20)}\n${'@'.repeat(12)}\n\n@two\n${TWO}\n+\n${qualities(TWO, '#')}`,
};

const WARNED = {
  'a bgzip file cut between blocks': [bgzipBlock(CLEAN), RECORDS, ['incomplete-file:6']],
  gaps: [CLEAN.replace('GATT', 'GA--T..T').replace('TTGA', 'TT-GA'), RECORDS, ['gaps:2']],
  'a title': [`Plate 4 (5'->3')\nsent today\n\n${CLEAN}`, RECORDS, ['text-above-header:1']],
  'a title that is one word': [`Cats\n${CLEAN}`, RECORDS, ['text-above-header:1']],
  'a sequence above the first header': [
    `${TWO}\nAC\n${CLEAN}`,
    [['sample', `${TWO}AC`], ...RECORDS],
    ['text-above-header:1'],
  ],
  'a title above a bare sequence': [`My insert\n${ONE}\n`, [['sample', ONE]], ['text-above-header:1']],
  'a glued header': [CLEAN.replace('\n>two', '>two'), RECORDS, ['glued-header:3']],
  'a duplicate name': [CLEAN.replace('>two', '>one'), [RECORDS[0], ['one', TWO]], ['duplicate-name:4']],
  'an empty name': [CLEAN.replace('>two', '> '), [RECORDS[0], ['record_2', TWO]], ['empty-name:4']],
  'letters that are no nucleotides': [
    CLEAN.replace('NRY', 'XRY').replace('TTGA', 'TéG*'),
    [RECORDS[0], ['two', 'TNGNCCTTGACC']],
    ['unknown-letter:3'],
  ],
  'stray marks': [CLEAN.replace('GATT', 'GA,T|T'), RECORDS, ['stray-character:2']],
  'an empty file': ['', [], ['empty-file:1']],
  'a header alone': ['>one', [['one', '']], ['empty-file:1']],
  'a FASTQ file cut short': [`@one\n${ONE}\n+\nIII`, [RECORDS[0]], ['incomplete-file:4']],
};

const compressed = gzipSync(CLEAN.repeat(50));
const REFUSED = {
  truncated: compressed.subarray(0, -9),
  corrupt: Buffer.concat([compressed.subarray(0, -8), Buffer.from('12345678')]),
  'corrupt.*header': Buffer.concat([compressed, Buffer.from(CLEAN)]),
  'corrupt.*after its end': Buffer.concat([compressed, Buffer.alloc(3), compressed]),
  'xz archive': Buffer.from('fd377a585a00', 'hex'),
  'zstd archive': Buffer.from('28b52ffd04', 'hex'),
  'zip archive': 'PK\x03\x04',
  '2bit': Buffer.from('4327411a00000000', 'hex'),
  'BAM file': gzipSync('BAM\x01'),
  GenBank: 'LOCUS       pUC19   2686 bp\nORIGIN\n',
  EMBL: 'ID   X56734; SV 1; linear\nSQ\n',
  HTML: utf16('\ufeff\n<!DOCTYPE html>\n<html>'),
  RTF: '{\\rtf1\\ansi >one ACGT}',
  'SAM file': '@HD\tVN:1.6\n',
  'binary data on line 1': Buffer.from('89504e470000', 'hex'),
  'binary data on line 3': `>one\n${'A'.repeat(OPENING_BYTES)}\n\0\0\0`,
  'text, but not FASTA': 'name,age\n"Smith, J.",(41)\n"Jones, K.",(39)\n',
  'header on line 1 is longer': `>${'x'.repeat(MAX_HEADER_BYTES + 1)}\nACGT`,
};

describe('reading files', () => {
  for (const [form, content] of Object.entries(SILENT)) {
    it(`reads ${form} silently`, async () => {
      for (const size of [1, Infinity])
        assert.deepEqual(await readBytes(content, () => size), { records: RECORDS, alphabet: 'dna', warnings: [] });
    });
  }

  for (const [form, [content, records, warnings]] of Object.entries(WARNED)) {
    it(`reads ${form} with a warning`, async () => {
      assert.deepEqual(await readBytes(content), { records, alphabet: 'dna', warnings });
    });
  }

  for (const [says, content] of Object.entries(REFUSED)) {
    it(`refuses a file, saying "${says}"`, async () => {
      await assert.rejects(
        readBytes(content, () => 1000),
        (error) => error instanceof FileError && new RegExp(`^sample.fa.*${says}`).test(error.message),
      );
    });
  }

  it('keeps empty records, and names a bare sequence after its file', async () => {
    assert.deepEqual((await readBytes('>a\n>b\nAC\n>c')).records, [
      ['a', ''],
      ['b', 'AC'],
      ['c', ''],
    ]);
    assert.deepEqual(await readBytes('ACGT'), { records: [['sample', 'ACGT']], alphabet: 'dna', warnings: [] });
    assert.deepEqual(['a/b.fa.gz', 'my insert.v2.txt', '.fa', '-'].map(fileStem), [
      'b',
      'my_insert.v2',
      '.fa',
      'stdin',
    ]);
  });

  it('caps warnings by kind', async () => {
    assert.equal((await readBytes('>same\nAC\n'.repeat(100))).warnings.length, MAX_WARNINGS_PER_KIND);
  });

  it('takes a file for protein when over a tenth of its first 100,000 residues say so', async () => {
    const alphabetOf = async (letters, options = {}) =>
      (await readBytes(`>x\n${letters}`, undefined, options)).alphabet;
    assert.equal(await alphabetOf('E'.repeat(10_000) + 'A'.repeat(90_000) + 'E'.repeat(500_000)), 'dna');
    assert.equal(await alphabetOf('A'.repeat(89_999) + 'E'.repeat(10_001) + 'A'.repeat(500_000)), 'protein');
    assert.equal(await alphabetOf('ACGT', { alphabet: 'protein' }), 'protein');
    assert.deepEqual((await readBytes('>p\nmkwvU*BZJXO\n')).records, [['p', 'MKWVU*BZJXO']]);
  });

  it('gives the same result wherever a buffer ends, even for damaged files', async () => {
    // The opening is read in one piece, so the forms come after it.
    const filler = `>filler\n${new Random(1).letters(OPENING_BYTES)}\n`;
    const forms = [...Object.values(SILENT), ...Object.values(WARNED).map(([content]) => content)].filter(
      (form) => typeof form === 'string',
    );
    const reads = `@filler\n${'A'.repeat(OPENING_BYTES)}\n+\n${'I'.repeat(OPENING_BYTES)}\n`;
    await forRandom(120, async (random) => {
      const tail = Buffer.from(random.pick(forms) + random.pick(forms));
      for (let flips = random.between(0, 6); flips > 0; flips--)
        tail[random.between(0, tail.length - 1)] = random.between(9, 255);
      const start = Buffer.from(random.pick([filler, filler, reads]));
      const content = Buffer.concat([start, tail]);
      const outcome = (nextSize) =>
        readBytes(content, nextSize).catch((error) =>
          error instanceof FileError ? error.message : Promise.reject(error),
        );
      const sizes = [start.length];
      assert.deepEqual(await outcome(() => sizes.pop() ?? random.between(1, 5)), await outcome(undefined));
    });
  });
});
