import assert from 'node:assert/strict';
import { chanceHits } from '../../server/search/chance';
import { planSearch } from '../../server/search/planner';
import { prepareQuery } from '../../server/search/prepare';
import { bruteForce } from '../support/brute-force';
import { collect, essentials, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

const random = new Random(1);

describe('the planner', () => {
  const sandbox = useSandbox();
  const plan = (length, k, options = {}, blocks = [{ start: 0, length: 1e8 }]) =>
    planSearch(prepareQuery({ sequence: random.letters(length), k }, 'dna', options), 1e8, blocks);

  it('takes the index for few errors, and the scan for many or without one', () => {
    assert.equal(plan(20, 3).method, 'schemes');
    assert.equal(plan(12, 7).method, 'scan');
    assert.equal(plan(20, 3, {}, []).method, 'scan');
  });

  it('says when a pattern is too short for the method asked for', () => {
    assert.equal(plan(5, 3, { method: 'seeds' }).method, 'seeds');
    assert.match(plan(4, 3, { method: 'seeds' }).reason, /too short to split/);
  });

  it('leaves the index for the scan among repeats, with the same hits', async () => {
    const sequence = 'ACACACACACACACACACAC';
    const records = [random.letters(300_000), 'AC'.repeat(3000)];
    const engine = sandbox.engine();
    const dataset = engine.openText(toFasta(records), 'x');
    await engine.index(dataset);
    const { hits, reports } = await collect(
      engine.search(dataset, [{ sequence }, { sequence: random.letters(20) }], { k: 1 }),
    );
    assert.deepEqual(
      reports.map(({ method }) => method === 'scan'),
      [true, false],
    );
    assert.match(reports[0].reason, /repeats/);
    assert.deepEqual(essentials(hits), bruteForce(['', records[1]], sequence, { k: 1 }));
  });

  it('builds an index for a batch that repays it, and not for a few patterns', async () => {
    const path = sandbox.write('x.fa', toFasta([random.letters(200_000)]));
    const methodFor = async (count) => {
      const patterns = Array.from({ length: count }, () => ({ sequence: random.letters(30) }));
      return (await collect(sandbox.engine().search({ path }, patterns, { k: 2 }))).reports[0].method;
    };
    assert.deepEqual([await methodFor(3), await methodFor(2000)], ['scan', 'schemes']);
  });
});

describe('hits by chance', () => {
  const sandbox = useSandbox();

  for (const [alphabet, letters, length, metric] of [
    ['dna', 'ACGT', 12, 'edit'],
    ['dna', 'ACGT', 10, 'hamming'],
    ['protein', 'ACDEFGHIKLMNPQRSTVWY', 5, 'edit'],
  ]) {
    it(`are estimated within a factor of 1.5 for ${alphabet} and ${metric} distance`, async () => {
      const engine = sandbox.engine();
      const dataset = engine.openText(toFasta([random.letters(400_000, letters)]), 'x');
      const patterns = Array.from({ length: 10 }, () => ({ sequence: random.letters(length, letters) }));
      const { total } = await engine.best(dataset, patterns, { k: 2, metric }, 1);
      const ratio = total / patterns.length / chanceHits(patterns[0].sequence, alphabet, 400_000, 2, { metric })[2];
      assert.ok(ratio > 1 / 1.5 && ratio < 1.5, `${ratio}`);
    });
  }
});
