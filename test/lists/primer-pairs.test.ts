import assert from 'node:assert/strict';
import { PatternList } from '../../server/lists/pattern-list';
import { readPrimerPairs } from '../../server/lists/primer-pairs';

const [F, R, OTHER] = ['GTGYCAGCMGCCGCGGTAA', 'GGACTACNVGGGTWTCTAAT', 'CATTTGCATCAGAGGCTGCTCG'];

const read = (text, columns) => readPrimerPairs(PatternList.fromText(text, 'pairs', columns));

describe('primer pairs', () => {
  const forms = {
    'a row without a header': `v4 ${F} ${R}\n`,
    'columns in the order that the header gives': `Reverse primer,Forward primer,Name\n${R},${F},v4\n`,
    'a table with a probe': `id\tfwd\tprobe\trev\nv4\t${F}\t${OTHER}\t${R}\n`,
    '_LEFT and _RIGHT rows': `name\tpool\tseq\nv4_RIGHT_1\t1\t${R}\nv4_LEFT_1\t1\t${F}\n`,
    '_F and _R in FASTA': `>v4_F\n${F}\n>v4_R\n${R}\n`,
    'a bare F and R': `v4F,${F}\nv4R,${R}\n`,
  };
  for (const [form, text] of Object.entries(forms)) {
    it(`reads ${form}`, async () => assert.deepEqual(await read(text), [{ name: 'v4', forward: F, reverse: R }]));
  }

  it('pairs each alternative primer with each partner', async () => {
    assert.deepEqual(await read(`a_7_LEFT,${F}\na_7_LEFT_alt0,${OTHER}\na_7_RIGHT,${R}\n`), [
      { name: 'a_7:LEFT+RIGHT', forward: F, reverse: R },
      { name: 'a_7:LEFT_alt0+RIGHT', forward: OTHER, reverse: R },
    ]);
  });

  it('asks which of three columns are the primers', async () => {
    const text = `v4,${OTHER},${R},${F}\n`;
    await assert.rejects(read(text), /--forward-column and --reverse-column/);
    assert.deepEqual(await read(text, { forwardColumn: '4', reverseColumn: '3' }), [
      { name: 'v4', forward: F, reverse: R },
    ]);
    await assert.rejects(read(text, { forwardColumn: '4' }), /Give both/);
  });

  it('names the line of a primer that is alone, missing or mistyped', async () => {
    await assert.rejects(read(`a_F,${F}\na_R,${R}\nb_F,${OTHER}\n`), /pairs:3: b_F has no partner/);
    await assert.rejects(read(`a,${F},${R}\nb,${F},${R}\nc,${F},\n`), /pairs:3: .*no letters/);
    await assert.rejects(read(`a,${F},${R}\nb,${F},${R}!\n`), /pairs:2: "!"/);
  });
});
