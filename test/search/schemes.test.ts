import assert from 'node:assert/strict';
import { errorsByPiece, schemesFor } from '../../server/search/scheme-table';
import { MAX_SEGMENT_ERRORS } from '../../server/search/walk/program';

function* spreads(parts, errors) {
  if (parts === 0) return yield [];
  for (let here = 0; here <= errors; here++)
    for (const rest of spreads(parts - 1, errors - here)) yield [here, ...rest];
}

function covers({ order, lower, upper }, spread) {
  let errors = 0;
  return order.every((part, step) => (errors += spread[part]) >= lower[step] && errors <= upper[step]);
}

const uncovered = ({ parts, searches }, k) =>
  [...spreads(parts, k)].filter((spread) => !searches.some((search) => covers(search, spread)));

describe('search schemes', () => {
  for (let k = 0; k <= 9; k++) {
    it(`are valid and complete for k = ${k}`, () => {
      const schemes = schemesFor(k);
      assert.deepEqual([schemes[0].name, schemes[0].parts], ['pigeonhole', k + 1]);
      for (const scheme of schemes) {
        for (const { order, lower, upper } of scheme.searches) {
          assert.equal(upper[0], 0);
          assert.ok(upper.at(-1) <= Math.min(k, MAX_SEGMENT_ERRORS));
          order.forEach((_, step) => {
            const taken = order.slice(0, step + 1);
            assert.deepEqual([new Set(taken).size, Math.max(...taken) - Math.min(...taken)], [step + 1, step]);
            assert.ok(
              lower[step] <= upper[step] &&
                lower[step] >= (lower[step - 1] ?? 0) &&
                upper[step] >= (upper[step - 1] ?? 0),
            );
          });
        }
        assert.deepEqual(uncovered(scheme, k), [], scheme.name);
      }
    });
  }

  it('are incomplete with a search left out', () => {
    for (const scheme of schemesFor(3))
      assert.notDeepEqual(uncovered({ ...scheme, searches: scheme.searches.slice(1) }, 3), []);
  });

  it('for any larger k are pieces that k errors cannot all defeat', () => {
    for (let k = 0; k <= 5000; k += 7) {
      for (const most of [0, 1, 2, 3, 4, 7]) {
        const pieces = errorsByPiece(k, most);
        assert.equal(
          pieces.reduce((sum, errors) => sum + errors + 1, 0),
          k + 1,
        );
        assert.ok(pieces.every((errors) => errors >= 0 && errors <= most));
      }
    }
  });
});
