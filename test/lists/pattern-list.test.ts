import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { UserError } from '../../server/errors';
import { PatternList } from '../../server/lists/pattern-list';
import { Replay } from '../../server/lists/replay';
import { cleanPattern } from '../../server/sequence/pattern';
import { forRandom, useSandbox } from '../support/engine';

const A = 'GATTCCAGTACGTTGCAGCA';
const B = 'TGGGGCTCAGCGGTTAACGCTT';
const NAMED = [`p1=${A}`, `p2=${B}`];

describe('pattern lists', () => {
  const sandbox = useSandbox();

  async function read(content, columns = {}, alphabet = 'dna') {
    const warnings = [];
    const list = Buffer.isBuffer(content)
      ? PatternList.fromFile(sandbox.write('list', content), columns)
      : PatternList.fromText(content, 'list', columns);
    const entries = await list.read({ onWarning: ({ line }) => warnings.push(line + 1) });
    const patterns = entries.map(({ name, sequence }) => (name ? `${name}=` : '') + cleanPattern(sequence, alphabet));
    return { patterns, warnings };
  }

  const forms = {
    FASTA: [`; order\n> p1 first\n${A.slice(0, 9)}\n${A.slice(9)}\n\n>p2\n  1 ${B.toLowerCase()} 22`],
    'FASTA under a title, with a glued and an empty entry': [`My primers\n>p1\n${A}>p2\n${B}\n>p3\n`, NAMED, [1, 3, 5]],
    'FASTQ whose qualities look like headers': [
      `@p1 x\n${A}\n+\n@${'I'.repeat(19)}\n@p2\n${B}\n+p2\n>${'I'.repeat(21)}\n`,
    ],
    'one a line': [`${A}\r\r# note\r${B}`, [A, B]],
    'one a line under a heading': [`Sequence\n${A}\n${B}\n`, [A, B]],
    'one a line under a title': [`The March order\n${A}\n${B}\n`, [A, B], [1]],
    'one a line, in codons and with end marks': [`5' - gat tcc agt acg ttg cag ca - 3'\n5′-${B}-3′\n`, [A, B]],
    'one a line, short and degenerate': ['RGATCY\nWS\nGAATTC\n', ['RGATCY', 'WS', 'GAATTC']],
    'tabs, sequence first': [`${A}\tp1\n${B}\tp2\n`],
    spaces: [`p1   ${A}  # the good one\n"p2" ${B}\n`],
    'semicolons with decimal commas': [
      `\ufeffsep=;\r\n;Tm;Name;Sequence\r\n;59,5;p1;"${A}"\r\n;61,0;p2;${B}\r\n;;;\r\n`,
    ],
    "a supplier's sheet": [
      `Order 1234,,,\n\nWell,Sequence Name,Sequence (5'-3'),Purification\nA1,p1,/56-FAM/G*A*${A.slice(2)},STD\nA2,p2,${B},STD\n`,
    ],
    'quotes around commas, quotes and line breaks': [
      `name,note,seq\n"a, ""b""","x\n\ny", "${A}"\n5" end,,${B}\n`,
      [`a, "b"=${A}`, `5" end=${B}`],
    ],
    'a commented header': [`#pool\tname\tseq\n1\tp1\t${A}\n2\tp2\t${B}\n`],
    "a data frame's row numbers": [`"","label","x"\n"1","p1","${A}"\n"2","p2","${B}"\n`, NAMED, [1]],
    'rows numbered with #': [`#1,${A}\n#2,${B}\n`, [`#1=${A}`, `#2=${B}`]],
    'names spelled in IUPAC codes': [
      'BamHI\tGGATCC\nHindIII\tAAGCTT\nSmaI\tCCCGGG\n',
      ['BamHI=GGATCC', 'HindIII=AAGCTT', 'SmaI=CCCGGG'],
    ],
    'gene names that look like bases': [`ACTA,${A}\nGATA,${B}\n`, [`ACTA=${A}`, `GATA=${B}`]],
    'two tables joined, and a footer': [`name,seq\np1,${A}\nname,seq\np2,${B}\nTotal: 2\n`, NAMED, [5]],
    'a header that settles two sequence columns': [`name,index,sequence\np1,ACGTACGT,${A}\np2,TTGGCCAA,${B}\n`],
    'a short motif beside a longer barcode': ['name,barcode,sequence\ndam,ACGTACGTAC,GATC\n', ['dam=GATC']],
    'a first row without its sequence': [`p0,n/a\np1,${A}\np2,${B}\n`, NAMED, [1]],
    'gzipped UTF-16': [gzipSync(Buffer.from(`\ufeffp1\t${A}\r\np2\t${B}\r\n`, 'utf16le'))],
    "Excel's code page": [Buffer.from(`caf\xe9,5\x92\x96${A}\x963\x92\n`, 'latin1'), [`café=${A}`]],
    'another code page': [Buffer.from(`p1,${A}\n\xc3\xf3\xf0,${B}\n`, 'latin1'), [`p1=${A}`, `Ãóð=${B}`], [2]],
  };
  for (const [form, [content, patterns = NAMED, warnings = []]] of Object.entries(forms)) {
    it(`reads ${form}`, async () => assert.deepEqual(await read(content), { patterns, warnings }));
  }

  it('reads peptides', async () => {
    const { patterns } = await read('Name,Peptide\nflag,DYKDDDDK\nha,YPYDVPDYA\n', {}, 'protein');
    assert.deepEqual(patterns, ['flag=DYKDDDDK', 'ha=YPYDVPDYA']);
    assert.deepEqual((await read('RGD\nDYKDDDDK\n', {}, 'protein')).patterns, ['RGD', 'DYKDDDDK']);
  });

  it('does not take a mistyped first row for a header', async () => {
    for (const content of [`p1,GATTCC?GTACG\np2,${B}\n`, `GATTCC?GTACG\n${B}\n`])
      await assert.rejects(read(content), /"\?" at position 7/);
  });

  it('asks which of two columns is the sequence, and takes a heading or a number', async () => {
    const table = `name,left,right\np1,${A},${B}\n`;
    await assert.rejects(read(table), /list:1: columns 2 \("left"\) and 3 \("right"\).*--sequence-column/);
    assert.deepEqual((await read(table, { sequenceColumn: 'Right' })).patterns, [`p1=${B}`]);
    assert.deepEqual((await read(table, { sequenceColumn: '2', nameColumn: '3' })).patterns, [`${B}=${A}`]);
    await assert.rejects(read(table, { sequenceColumn: '4' }), /no column "4"/);
  });

  const refusals = {
    'nothing but a header': ['name,sequence\n', /holds no patterns/],
    'an open quote': [`p1,${A}\n"p2,${B}\np3,${A}\n`, /list:2: a quotation mark/],
    'a row with other columns': [`p1 ${A}\np2 ${B}\nprobe A ${A}\n`, /list:3: .* outside column 2/],
    'two sequences on a line of a plain list': [`${A}\n${B}\n${A}\n${A} ${B}\n`, /list:4: .* outside column 1/],
    'cut FASTQ': [`@p1\n${A}\n+\nIII\n`, /list:1: .* cut short/],
    'binary data': [`${A}\n\0\x01\n`, /list:2: this is binary/],
    'a workbook': [Buffer.from('PK\x03\x04rest'), /Excel/],
    'an endless line': [`${A}\n${'A'.repeat(2e6)}`, /list:2: this entry has over/],
    'an endless row': ['A,'.repeat(1e5), /list:1: this row has over/],
    'an endless entry': [`>p\n${`${A}\n`.repeat(1e5)}`, /list:1: this entry has over/],
    'a 1 kB gzip that expands hugely': [gzipSync('A\n'.repeat(5e5)), /expands to over/],
  };
  for (const [fault, [content, message]] of Object.entries(refusals)) {
    it(`refuses ${fault}`, () => assert.rejects(read(content), message));
  }

  it('reads a long list alike wherever its buffers end, and a second time', async () => {
    const names = Array.from({ length: 6000 }, (_, at) => `é${at}`);
    for (let padding = 0; padding < 36; padding += 5) {
      const text = `#${' '.repeat(padding)}\r\n${names.map((name) => `${name},${A}\r\n`).join('')}`;
      const list = PatternList.fromFile(sandbox.write('long.csv', text));
      const entries = await list.read();
      assert.deepEqual(
        entries,
        names.map((name, at) => ({ name, sequence: A, line: at + 1 })),
      );
      assert.equal((await list.read()).length, names.length);
    }
  });

  it('plays back a pipe that is too large to keep in memory', async () => {
    const chunks = Array.from({ length: 11 }, (_, at) => Buffer.alloc(1e6, at));
    const replay = new Replay(
      (async function* () {
        yield* chunks;
      })(),
    );
    for (let turn = 0; turn < 3; turn++) {
      const copies = [];
      for await (const chunk of replay.chunks()) copies.push(Buffer.from(chunk));
      assert.ok(Buffer.concat(copies).equals(Buffer.concat(chunks)));
    }
    await replay.close();
  });

  function randomTable(random) {
    const delimiter = random.pick(['\t', ',', ';', ' ']);
    const rows = Array.from({ length: random.between(1, 12) }, (_, at) => ({
      name: `${random.pick(['p', 'oligo_', 'é', '16S-'])}${at}`,
      sequence: random.letters(random.between(12, 40), 'ACGTACGTACGTACGTN'),
    }));
    const order = random.pick([
      [0, 1],
      [1, 0],
      [0, 2, 1],
      [1, 0, 2],
    ]);
    const line = (cells) => order.map((at) => (random.next() < 0.3 ? `"${cells[at]}"` : cells[at])).join(delimiter);
    const lines = [
      ...random.pick([[], ['# made by hand, "today'], ['Order form', '']]),
      ...random.pick([[], [line(['Name', 'Sequence', 'Tm'])]]),
      ...rows.map(({ name, sequence }) =>
        line([name, random.pick([sequence, sequence.toLowerCase(), `5'-${sequence}-3'`]), '60.5']),
      ),
    ];
    return { rows, text: lines.join(random.pick(['\n', '\r\n', '\r', '\n\n'])) };
  }

  it('reads back random tables', () =>
    forRandom(300, async (random) => {
      const { rows, text } = randomTable(random);
      const bytes = random.pick([(plain) => plain, gzipSync])(
        Buffer.from(text, random.pick(['utf8', 'latin1', 'utf16le'])),
      );
      // UTF-16 is known by its mark, or by ASCII at its start.
      const isMarkless = /[^ -~\s]/.test(text.slice(0, 4));
      const { patterns } = await read(isMarkless ? text : bytes);
      assert.deepEqual(
        patterns,
        rows.map(({ name, sequence }) => `${name}=${sequence}`),
        text,
      );
    }));

  it('meets damaged lists with patterns or a message, never a crash', () =>
    forRandom(600, async (random) => {
      const whole = random.pick([randomTable(random).text, `>a\n${A}\n>b\n${B}\n`, `@a\nACGT\n+\nIIII\n`]);
      const text = random.mutate(whole, random.between(1, 25), '"\n\r\t,;#>@+ \0A5\'/\ufeff');
      const lines = text.split(/\r\n?|\n/).length;
      const outcome = await PatternList.fromText(text, 'list')
        .read({ pairs: random.next() < 0.5 })
        .catch((error) => error);
      if (outcome instanceof Error)
        assert.ok(outcome instanceof UserError && /^list/.test(outcome.message), outcome.stack);
      else assert.ok(outcome.length > 0 && outcome.every(({ sequence, line }) => sequence && line < lines), text);
    }));
});
