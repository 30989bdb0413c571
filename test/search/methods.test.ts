import assert from 'node:assert/strict';
import { METHODS } from '../../server/search/query';
import { bruteForce } from '../support/brute-force';
import { assertAlignment, collect, essentials, forRandom, useSandbox } from '../support/engine';
import { toFasta } from '../support/sequences';

const PROTEIN = { letters: 'ACDEFGHIKLMNPQRSTVWY', rare: 'BZJX*UO', bothStrands: false };

function randomOptions(random, k) {
  const metric = random.pick(['edit', 'edit', 'hamming']);
  return {
    k,
    metric,
    report: random.pick(['sites', 'sites', 'ends']),
    strand: random.pick(['both', 'both', 'forward', 'reverse']),
  };
}

function shortCase(random) {
  const sequence = random.letters(random.between(1, 30), random.pick(['ACGT', 'ACGT', 'AC', 'AAAAT', 'ACGTACGTNRYWB']));
  const k = random.between(0, Math.min(sequence.length - 1, random.pick([2, 4, 9])));
  return { sequence, options: randomOptions(random, k) };
}

const CASES = {
  'short patterns': [120, shortCase],
  'patterns around the word sizes': [
    25,
    (random) => {
      const sequence = random.letters(
        random.pick([32, 64, 112, 128, 192]) + random.between(-1, 1),
        'ACGT'.repeat(9) + 'NY',
      );
      return { sequence, options: randomOptions(random, random.pick([0, 1, 3, 5, 8, 13])) };
    },
  ],
  'circular records': [
    50,
    (random) => {
      const { sequence, options } = shortCase(random);
      return { sequence, options: { ...options, circular: true }, rotate: true };
    },
  ],
  'guides beside a PAM': [
    50,
    (random) => {
      const { sequence, options } = shortCase(random);
      const pam = {
        pam: random.pick(['NGG', 'N', 'R', 'TTTV', 'NNGRRT']),
        pamSide: random.pick([3, 5]),
        circular: random.next() < 0.3,
      };
      const around = pam.pamSide === 3 ? sequence + pam.pam : pam.pam + sequence;
      return { sequence, options: { ...options, ...pam }, around, rotate: pam.circular };
    },
  ],
  proteins: [
    40,
    (random) => {
      const sequence = random.letters(random.between(1, 70), random.pick([PROTEIN.letters, 'DNEQIL' + PROTEIN.rare]));
      const k = random.between(0, Math.min(sequence.length - 1, 5));
      return { sequence, options: { ...randomOptions(random, k), strand: 'both' }, alphabet: 'protein' };
    },
  ],
};

describe('every method equals brute force', () => {
  const sandbox = useSandbox();

  for (const [name, [runs, makeCase]] of Object.entries(CASES)) {
    it(`for ${name}`, async () => {
      const engines = [sandbox.engine(), sandbox.engine({ blockLetters: 128 })];
      const ran = new Set();
      let hitCount = 0;
      await forRandom(runs, async (random) => {
        const { sequence, options, alphabet = 'dna', around = sequence, rotate } = makeCase(random);
        const records = Array.from({ length: random.between(1, 4) }, () => {
          const letters = random.recordAround(around, options.k, alphabet === 'dna' ? {} : PROTEIN);
          const origin = rotate ? random.between(0, letters.length) : 0;
          return letters.slice(origin) + letters.slice(0, origin);
        });
        const expected = bruteForce(records, sequence, options, alphabet);
        const engine = random.pick(engines);
        const dataset = engine.openText(toFasta(records), 'test.fa', { alphabet });
        await engine.index(dataset);
        for (const method of ['auto', ...METHODS]) {
          const { hits, reports } = await collect(engine.search(dataset, [{ sequence }], { ...options, method }));
          assert.deepEqual(essentials(hits), expected, JSON.stringify({ method, sequence, options, records }));
          assert.equal(reports[0].funnel.hits, expected.length);
          if (method === 'scan') for (const hit of hits) assertAlignment(hit, alphabet);
          if (hits.length > 0) ran.add(reports[0].method);
        }
        hitCount += expected.length;
        dataset.close();
      });
      assert.deepEqual([...ran].sort(), [...METHODS].sort());
      assert.ok(hitCount > runs / 2);
    });
  }
});
