import assert from 'node:assert/strict';
import { PIECE_LETTERS } from '../../server/engine/search-pieces';
import { GROUP_LETTERS } from '../../server/sequence/packed-text';
import { GROUPS_PER_PAGE } from '../../server/sequence/text-builder';
import { bruteForce } from '../support/brute-force';
import { collect, essentials, forRandom, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

const PAGE_LETTERS = GROUPS_PER_PAGE.stream * GROUP_LETTERS;
const WHOLE_PAGE_LETTERS = GROUPS_PER_PAGE.whole * GROUP_LETTERS;

describe('a text that outgrows the memory budget', () => {
  const sandbox = useSandbox();

  async function openOnDisk(content, { threads = 1, alphabet = 'dna' } = {}) {
    const engine = sandbox.engine({ memoryBudget: 20_000, threads });
    const dataset = engine.openFile(sandbox.write('x.fa', content), { mayUseDisk: true, alphabet });
    await dataset.ready;
    assert.ok(dataset.isOnDisk);
    return { engine, dataset };
  }

  it('has the hits of brute force and its own letters, across the end of a page', () =>
    forRandom(25, async (random) => {
      const sequence = random.letters(random.between(8, 14));
      const options = { k: random.between(0, 3), method: random.pick(['auto', 'schemes', 'landau-vishkin']) };
      const records = [1, 2, 3].map(() => random.recordAround(sequence, options.k));
      const padding = 'N'.repeat(PAGE_LETTERS - random.between(0, records.join('').length));
      const { engine, dataset } = await openOnDisk(toFasta([padding, ...records]));
      const { hits } = await collect(engine.search(dataset, [{ sequence }], options));
      assert.deepEqual(essentials(hits), bruteForce(['', ...records], sequence, options));
      records.forEach((letters, at) => assert.equal(dataset.letters(at + 1, 0, Infinity), letters));
    }));

  for (const [alphabet, letters] of [
    ['dna', 'ACGT'],
    ['protein', 'ACDEFGHIKLMNPQRSTVWY'],
  ]) {
    it(`keeps ${alphabet} whole across pieces and large pages, and holds one page at most`, async () => {
      const random = new Random(1);
      const [sequence, block] = [random.letters(40, letters), random.letters(99_991, letters)];
      const starts = [
        0,
        PIECE_LETTERS - 39,
        2 * PIECE_LETTERS - 1,
        WHOLE_PAGE_LETTERS - 20,
        WHOLE_PAGE_LETTERS + 300_000,
      ];
      let text = '';
      for (const start of starts) text = text.padEnd(start, block) + sequence;
      const { engine, dataset } = await openOnDisk(`>long\n${text}`, { threads: 2, alphabet });
      const { hits } = await collect(engine.search(dataset, [{ sequence }, { sequence }], { k: 2 }));
      assert.deepEqual(
        hits.map(({ start }) => start),
        [...starts, ...starts],
      );
      assert.ok(dataset.letters(0, 0, Infinity) === text);
      assert.equal(dataset.state.contents.text.pages.length, 1);
    });
  }

  it('gets no index, and is refused where all of it is needed at once', async () => {
    const { engine, dataset } = await openOnDisk(toFasta([new Random(1).letters(300_000)]));
    engine.configure({});
    await engine.index(dataset, { save: true });
    assert.match(dataset.indexState.reason, /does not fit in the memory budget/);
    const refusal = { message: /circles and comparisons.*--memory/, inEditor: /fastaFind\.memoryBudgetMB/ };
    await assert.rejects(collect(engine.search(dataset, [{ sequence: 'GAATTC' }], { circular: true })), refusal);
    await assert.rejects(engine.mems(dataset, dataset).next(), refusal);
  });
});
