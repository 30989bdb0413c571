/** The parts of the dot plot and the form that need no browser. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { looksLikeList } from '../../media/form/pasted';
import { Model } from '../../media/plot/model';
import { Raster } from '../../media/plot/raster';
import { Frame, sceneOf } from '../../media/plot/scene';
import { panned, wholeView, zoomed } from '../../media/plot/view';
import { MATCH_WORDS, putMatch } from '../../server/protocol';
import type { Mem } from '../../server/search/mems/mem';
import { filler, PATTERN } from '../support/fixtures';

function modelOf(mems: Mem[], lengths: number[]) {
  const matches = new Uint32Array(mems.length * MATCH_WORDS);
  mems.toSorted((a, b) => b.length - a.length).forEach((mem, at) => putMatch(matches, at, mem));
  const side = { file: 'a.fa', names: lengths.map((_, at) => `r${at}`), lengths };
  return new Model({ serial: 1, key: '', reference: side, query: side, matches, total: mems.length, minLength: 1 });
}

const [record, start] = [fc.nat(1), fc.nat(30)];
const anyMem = fc.record({
  ...{ reference: record, referenceStart: start, query: record, queryStart: start },
  length: fc.integer({ min: 1, max: 20 }),
  strand: fc.constantFrom('+' as const, '-' as const),
});

describe('dot plot', () => {
  it('measures coverage as the residues in any match that is long enough', () => {
    fc.assert(
      fc.property(fc.array(anyMem), fc.nat(20), (mems, least) => {
        const model = modelOf(mems, [50, 50]);
        const residues = mems.flatMap(({ query, queryStart, length }) =>
          length < least ? [] : Array.from({ length }, (_, at) => 50 * query + queryStart + at),
        );
        assert.equal(model.coverage('query', model.countAtLeast(least)), new Set(residues).size / 100);
      }),
    );
  });

  it('draws each pair of matched residues in view, and nothing else', () => {
    fc.assert(
      fc.property(anyMem, fc.nat(60), fc.nat(60), (mem, x, y) => {
        const raster = new Raster(modelOf([mem], [50, 50]), { x, y, width: 40, height: 40 }, 1, 40, 40);
        assert.ok(raster.advance(Infinity));
        const expected = new Uint32Array(40 * 40);
        for (let at = 0; at < mem.length; at++) {
          const column = 50 * mem.reference + mem.referenceStart + at - x;
          const row = 50 * mem.query + mem.queryStart + (mem.strand === '+' ? at : mem.length - 1 - at) - y;
          if (Math.min(column, row) >= 0 && Math.max(column, row) < 40) expected[(39 - row) * 40 + column] = 1;
        }
        assert.deepEqual(raster.owners, expected);
      }),
    );
  });

  it('zooms about the pointer, and stays within the sequences', () => {
    const model = modelOf([], [1000]);
    const view = zoomed(model, wholeView(model), 4, 0.2, 1);
    assert.deepEqual(view, { x: 150, y: 750, width: 250, height: 250 });
    assert.deepEqual(panned(model, view, -1, 1), { ...view, x: 0 });
    assert.deepEqual(zoomed(model, view, 0.01), wholeView(model));
  });

  it('draws the boundaries of large records among 100,000 small ones', () => {
    const model = modelOf([], [500_000, 400_000, ...Array(100_000).fill(1)]);
    const frame = new Frame(600, 600, wholeView(model));
    const vertical = sceneOf(model, frame).boundaries.filter(({ x0, x1 }) => x0 === x1);
    assert.deepEqual(
      vertical.map(({ x0 }) => x0),
      [frame.x(500_000), frame.x(900_000)],
    );
  });
});

describe('pasting into the search form', () => {
  it('tells a list from one pattern on several lines', () => {
    const lists = [
      `${PATTERN}\n${PATTERN}\n${PATTERN}`,
      `OL1\t${PATTERN}`,
      `a\t${filler(70)}\nb\t${filler(70)}`,
      `>a\n${PATTERN}\n>b\n${PATTERN}`,
    ];
    const single = [
      `${PATTERN}\n`,
      `${PATTERN}\n${PATTERN}`,
      `${PATTERN}\n${filler(60)}\n${PATTERN}`,
      `>a\n${PATTERN}\n${PATTERN}`,
      `${filler(60)}\n${PATTERN}`,
      `5'-GATTACA\nGATTACA-3'`,
    ];
    assert.deepEqual([...lists, ...single].filter(looksLikeList), lists);
  });
});
