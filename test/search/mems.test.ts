import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { lcpKernels } from '../../server/index/sampled-lcp';
import { otherStrand } from '../support/brute-force';
import { forRandom, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

async function memsOf(engine, reference, query, options) {
  let mems = [];
  for await (const batch of engine.mems(reference, query, options)) mems = mems.concat(batch);
  return mems;
}

const asRows = (mems) =>
  mems
    .map((mem) => [mem.query, mem.strand, mem.queryStart, mem.reference, mem.referenceStart, mem.length].join(' '))
    .sort();
const occurrences = (text, part) => [...text.matchAll(new RegExp(`(?=${part})`, 'g'))].length;

function bruteForceMems(references, queries, { minLength, unique }) {
  const mems = [];
  const same = (one, other) => one === other && 'ACGT'.includes(one ?? 'N');
  queries.forEach((forward, query) => {
    for (const [strand, letters] of [
      ['+', forward],
      ['-', otherStrand(forward)],
    ]) {
      references.forEach((text, reference) => {
        for (let at = 0; at < text.length; at++) {
          for (let offset = 0; offset < letters.length; offset++) {
            if (same(text[at - 1], letters[offset - 1])) continue;
            let length = 0;
            while (same(text[at + length], letters[offset + length])) length++;
            if (length < minLength) continue;
            const part = text.slice(at, at + length);
            if (unique && occurrences(references.join(), part) + occurrences(letters, part) > 2) continue;
            const queryStart = strand === '+' ? offset : letters.length - offset - length;
            mems.push({ reference, referenceStart: at, query, queryStart, length, strand });
          }
        }
      });
    }
  });
  return mems;
}

describe('maximal exact matches', () => {
  const sandbox = useSandbox();

  it('equal brute force, in one order however the index is cut', async () => {
    const engines = [sandbox.engine(), sandbox.engine({ blockLetters: 128 })];
    let total = 0;
    await forRandom(60, async (random) => {
      const common = random.letters(random.pick([30, 100, 400]));
      const records = () =>
        Array.from({ length: random.between(1, 3) }, () => random.recordAround(common, 1, { pieces: 4 }));
      const [references, queries] = [records(), records()];
      const options = { minLength: random.pick([2, 5, 12, 20, 250, 300]), unique: random.next() < 0.3 };
      const expected = bruteForceMems(references, queries, options);
      const [whole, cut] = await Promise.all(
        engines.map((engine) =>
          memsOf(
            engine,
            ...[references, queries].map((side) => engine.openText(toFasta(side), 'x', { alphabet: 'dna' })),
            options,
          ),
        ),
      );
      assert.deepEqual(asRows(whole), asRows(expected));
      assert.deepEqual(cut, whole);
      total += expected.length;
    });
    assert.ok(total > 1000);
  });

  it('are whole across blocks, query ranges and threads', async () => {
    const engine = sandbox.engine({ threads: 2, keepThreadFree: true, blockLetters: 100_000 });
    const letters = new Random(1).letters(300_000);
    const reference = engine.openText(toFasta([letters]), 'x');
    const query = engine.openText(toFasta([`${letters.slice(7)}N${otherStrand(letters)}`]), 'y');
    assert.deepEqual(asRows(await memsOf(engine, reference, query, { minLength: 30 })), [
      '0 + 0 0 7 299993',
      '0 - 299994 0 0 300000',
    ]);
  });

  it('of a file with itself leave out the diagonal on request', async () => {
    const engine = sandbox.engine();
    const random = new Random(2);
    const repeat = random.letters(40);
    const dataset = engine.openText(toFasta([`${repeat}A${random.letters(58)}C${repeat}G`]), 'x');
    assert.deepEqual(asRows(await memsOf(engine, dataset, dataset, { skipDiagonal: true })), [
      '0 + 0 0 100 40',
      '0 + 100 0 0 40',
    ]);
  });

  it('come in pieces when one range holds very many', async () => {
    const engine = sandbox.engine();
    const reference = engine.openText(toFasta(['AAAAC'.repeat(500)]), 'x');
    const query = engine.openText(toFasta(['AAAAG'.repeat(500)]), 'y');
    const mems = await memsOf(engine, reference, query, { minLength: 4 });
    assert.equal(new Set(asRows(mems)).size, 500 * 500);
    assert.equal(mems.length, 500 * 500);
  });

  it('refuse proteins', async () => {
    const engine = sandbox.engine();
    const protein = engine.openText('>p\nMKWVTFISLLFLFSSAYS\n', 'p.faa');
    await assert.rejects(memsOf(engine, protein, protein), /p\.faa holds proteins/);
  });

  it('save the LCP structure with the index, and load it', async () => {
    const letters = new Random(3).letters(2000);
    const path = sandbox.write('x.fa', toFasta([letters + letters.slice(100, 700)]));
    const run = async (options) => {
      const engine = sandbox.engine({ onNotice: assert.fail, ...options });
      const dataset = engine.openFile(path);
      await engine.index(dataset, { save: true });
      return memsOf(engine, dataset, dataset, { minLength: 10 });
    };
    const built = await run({});
    assert.equal(readdirSync(sandbox.cacheFolder).filter((name) => name.endsWith('-lcp.ffi')).length, 1);
    // This budget holds the saved files, but not a build.
    assert.deepEqual(await run({ memoryBudget: 30_000 }), built);
  });
});

describe('parent intervals', () => {
  const sandbox = useSandbox();

  it('equal those of the full LCP, PSV and NSV arrays', async () => {
    const engine = sandbox.engine();
    await forRandom(25, async (random) => {
      const unit = random.letters(random.pick([1, 2, 7, 300]));
      const letters = Array.from({ length: random.between(1, 4) }, () =>
        random.pick([
          random.letters(random.between(1, 500)),
          unit.repeat(Math.ceil(random.between(1, 700) / unit.length)),
        ]),
      ).join('');
      const dataset = engine.openText(toFasta([letters]), 'x');
      await memsOf(engine, dataset, dataset, { minLength: 5000 });
      const kernels = lcpKernels(dataset.state.index.blocks[0]);

      const text = [...letters].map((letter) => 'ACTG'.indexOf(letter)).join('');
      const suffixes = Array.from({ length: text.length + 1 }, (_, at) => text.slice(at)).sort();
      const shared = (one, other) => [...one, '$'].findIndex((letter, at) => letter !== other[at]);
      const lcp = [...suffixes.map((suffix, row) => (row === 0 ? -1 : shared(suffixes[row - 1], suffix))), -1];
      const psv = lcp.map((value, row) => lcp.findLastIndex((other, at) => at < row && other < value));
      const nsv = lcp.map((value, row) => lcp.findIndex((other, at) => at > row && other < value));

      const single = suffixes.map((_, row) => [row, row + 1]);
      const wider = suffixes.map((_, row) => [psv[row], nsv[row]]).filter((_, row) => lcp[row] > 0);
      for (const [from, to] of [...single, ...wider]) {
        const depth = Math.max(lcp[from], lcp[to]);
        const expected = [depth, lcp[from] === depth ? psv[from] : from, lcp[to] === depth ? nsv[to] : to];
        assert.deepEqual(
          [kernels.parentInterval(from, to, 0), kernels.parentFrom.value, kernels.parentTo.value],
          expected,
        );
      }
      dataset.close();
    });
  });
});
