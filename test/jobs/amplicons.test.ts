import assert from 'node:assert/strict';
import { findAmplicons } from '../../server/jobs/amplicons';
import { bruteForce, LETTERS_MATCH, otherStrand } from '../support/brute-force';
import { assertAlignment, forRandom, useSandbox } from '../support/engine';
import { toFasta } from '../support/sequences';

function endsExactly(primer, matched, bases) {
  const tail = [...primer].slice(Math.max(0, primer.length - bases)).reverse();
  return tail.every((letter, at) => at < matched.length && LETTERS_MATCH.dna(matched.at(-1 - at), letter));
}

/** Tries every site against every other, with each strand searched by itself. */
function bruteForceProducts(records, { forward, reverse }, options) {
  const sitesOn = (strand) =>
    Object.entries({ forward, reverse }).flatMap(([primer, letters]) =>
      bruteForce(records, letters, { ...options, strand })
        .filter(({ matched }) => endsExactly(letters, matched, options.exact3Prime))
        .map((site) => ({ ...site, primer, flagged: !endsExactly(letters, site.matched, 5) })),
    );
  const minusSites = sitesOn('reverse');
  return sitesOn('forward').flatMap((plus) =>
    minusSites.flatMap((minus) => {
      if (minus.record !== plus.record) return [];
      if (minus.primer === plus.primer && (!options.singlePrimer || forward === reverse)) return [];
      const letters = records[plus.record];
      const shifts = options.circular ? [0, letters.length] : [0];
      const end = minus.end + shifts.find((shift) => minus.start + shift > plus.start && minus.end + shift > plus.end);
      if (!(end - plus.start <= options.maxLength)) return [];
      const flipped = plus.primer === 'reverse' && minus.primer === 'forward';
      const sequence = letters.repeat(Math.ceil(end / letters.length)).slice(plus.start, end);
      const sites = (flipped ? [minus, plus] : [plus, minus]).map((site) => [site.primer, site.errors, site.flagged]);
      return [[plus.record, plus.start, end, flipped ? '-' : '+', flipped ? otherStrand(sequence) : sequence, sites]];
    }),
  );
}

describe('amplicons', () => {
  const sandbox = useSandbox();

  async function productsIn(engine, target, pairs, options) {
    const all = [];
    for await (const products of findAmplicons(engine, target, pairs, options))
      all.push(...products.map((product) => ({ ...product, letters: product.sequence() })));
    return all;
  }

  it('equal brute force, on lines and circles', async () => {
    const engine = sandbox.engine();
    const seen = { products: 0, acrossOrigin: 0, palindromic: 0, singlePrimer: 0 };
    await forRandom(120, async (random) => {
      const half = random.letters(random.between(3, 5));
      const primer = () =>
        random.pick([half + otherStrand(half), random.letters(random.between(6, 12), 'ACGTACGTRN'), random.letters(8)]);
      const pairs = Array.from({ length: random.between(1, 2) }, () => ({ forward: primer(), reverse: primer() }));
      const options = {
        k: random.between(0, 2),
        metric: random.pick(['edit', 'edit', 'hamming']),
        circular: random.next() < 0.4,
        maxLength: random.pick([15, 60, 5000]),
        singlePrimer: random.next() < 0.4,
        exact3Prime: random.pick([0, 0, 1, 3, 50]),
      };
      const around = (letters) => random.recordAround(letters, options.k, { pieces: 3 });
      const records = Array.from({ length: random.between(1, 2) }, () =>
        pairs.flatMap(Object.values).map(around).join(''),
      );
      const dataset = engine.openText(toFasta(records), 'test');
      const found = await productsIn(engine, dataset, pairs, options);
      dataset.close();

      const actual = found.map(({ pair, record, start, end, strand, letters, forward, reverse }) => {
        const sites = [forward, reverse].map((site) => [site.primer, site.errors, site.errorNear3Prime]);
        return [pair, record, start, end, strand, letters, sites];
      });
      const expected = pairs.flatMap((pair, at) =>
        bruteForceProducts(records, pair, options).map((row) => [at, ...row]),
      );
      assert.deepEqual(actual.map(String).sort(), expected.map(String).sort());
      const keys = actual.map((row) =>
        row
          .slice(0, 5)
          .map((key) => String(key).padStart(6))
          .join(),
      );
      assert.deepEqual(keys, keys.toSorted());
      for (const { forward, reverse, record, end } of found.slice(0, 200)) {
        assertAlignment(forward);
        assertAlignment(reverse);
        seen.products++;
        if (end > records[record].length) seen.acrossOrigin++;
        if (reverse.patternSequence === otherStrand(reverse.patternSequence)) seen.palindromic++;
        if (forward.primer === reverse.primer) seen.singlePrimer++;
      }
    });
    assert.ok(
      Object.values(seen).every((count) => count > 20),
      JSON.stringify(seen),
    );
  });

  it("judges the 3' end by its letters, where the CIGAR puts a gap there", async () => {
    const pair = { forward: 'GATTCCAGTACGTTGC', reverse: 'CTGACCGTAGAAAAGC' };
    const path = sandbox.write('a.fa', toFasta([`${pair.forward}CCCCCC${otherStrand('CTGACCGTAGAAAAAGC')}`]));
    const [product, ...others] = await productsIn(sandbox.engine(), { path }, [pair], { k: 1, exact3Prime: 4 });
    assert.deepEqual([product.reverse.cigar, product.reverse.errorNear3Prime, others], ['2=1D14=', false, []]);
    assert.throws(product.sequence, { name: 'AbortError' });
  });

  it('refuses proteins, and names the primer that is mistyped', async () => {
    const engine = sandbox.engine();
    const proteins = engine.openText('>p\nMKWVTFISLLFLFSSAYS\n', 'p.faa');
    await assert.rejects(productsIn(engine, proteins, [{ forward: 'ACGT', reverse: 'ACGT' }]), /p.faa holds proteins/);
    await assert.rejects(productsIn(engine, proteins, [{ forward: 'ACGT', reverse: 'AC!' }]), /reverse primer: "!"/);
  });
});
