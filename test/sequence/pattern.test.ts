import assert from 'node:assert/strict';
import { UsageError } from '../../server/errors';
import { MAX_PATTERN_LENGTH } from '../../server/limits';
import { encode, LETTER_TABLES, matches } from '../../server/sequence/alphabet';
import { cleanPattern, defaultMaxErrors } from '../../server/sequence/pattern';
import { LETTERS_MATCH } from '../support/brute-force';
import { forRandom } from '../support/engine';

describe('typed patterns', () => {
  for (const typed of [
    'gat tac\r\na N',
    "5'-GATTACAN-3'",
    '5′- GAUUACAI -3′',
    '5’–GATTACAN–3’',
    '/56-FAM/G*A*TT/iSp9/ACAN/3BHQ_1/',
    "5'-/5Phos/GATTACAN-3'",
    '>primer 5/6 (old)\nGATT\nACAN\n',
    'GATT\u00a0ACAN\u200b',
  ]) {
    it(`cleans ${JSON.stringify(typed)}`, () => assert.equal(cleanPattern(typed, 'dna'), 'GATTACAN'));
  }

  it('keeps I, U and * in a protein', () => assert.equal(cleanPattern('mi u*', 'protein'), 'MIU*'));

  for (const [typed, says] of [
    ["5'-GAT?ACA", /"\?" at position 7/],
    ['GAT-ACA', /"-" at position 4/],
    ['GATTАCA', /\(U\+0410\) at position 5/],
    ['GA\x1bTT', /^U\+001B at position 3/],
    ["3'-GATTACA-5'", /"3" at position 1/],
    ['>a\nGATT\n>b\nACA', /">" at position 9/],
    ['MKWVTFISLL', /looks like a protein pattern/],
    [' /FAM/ ', /no letters/],
    ['A'.repeat(MAX_PATTERN_LENGTH + 1), /maximal exact matches/],
  ]) {
    it(`refuses ${JSON.stringify(typed.slice(0, 20))}`, () => {
      assert.throws(
        () => cleanPattern(typed, 'dna'),
        (error) => error instanceof UsageError && says.test(error.message),
      );
    });
  }

  it('gives letters or a usage error for anything', () =>
    forRandom(2000, (random) => {
      const typed = random.letters(random.between(0, 12), [..."ACgtuI5'3-/* >\n′x1ßı😀"]);
      try {
        assert.match(cleanPattern(typed, 'dna'), /^[ACGTN]+$/);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
      }
    }));

  it('allows one error per ten letters, at most three', () => {
    assert.deepEqual([9, 10, 29, 30, 500].map(defaultMaxErrors), [0, 1, 2, 3, 3]);
  });
});

describe('letter codes', () => {
  for (const alphabet of ['dna', 'protein']) {
    it(`match as ${alphabet} letters do`, () => {
      const { letters } = LETTER_TABLES[alphabet];
      assert.equal(letters.length, alphabet === 'dna' ? 15 : 27);
      for (const text of letters) {
        for (const pattern of letters) {
          assert.equal(
            matches(...encode(text + pattern, alphabet)),
            LETTERS_MATCH[alphabet](text, pattern),
            `${text} ${pattern}`,
          );
        }
      }
    });
  }
});
