/** The parts of the editor that need no VS Code. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as v from 'valibot';
import { Viewport } from '../../media/viewer/viewport';
import { alignmentText, type Column, type Operation } from '../../src/shared/alignment';
import { FromDetails, FromForm, FromViewer } from '../../src/shared/messages';
import { explainSeed } from '../../src/shared/seed';

describe('editor presentation', () => {
  it('writes a minus hit with the pattern as typed and falling coordinates', () => {
    const hit = { start: 995, end: 1003, strand: '-' as const, cigar: '2=1D2=1I1X2=', matched: 'GACACTTA' };
    assert.deepEqual(alignmentText(hit, 'GATTACTA').split('\n'), [
      'pattern     1 GATTAC-TA 8',
      '              ||  || ||',
      'match   1,003 GAC-ACTTA 996',
    ]);
  });

  it('finds a 01*0 seed in every alignment with at most k errors', () => {
    const operations = fc.array(fc.constantFrom<Operation>('=', '=', '=', 'X', 'I', 'D'), {
      minLength: 4,
      maxLength: 40,
    });
    fc.assert(
      fc.property(operations, fc.nat(2), fc.constantFrom('+' as const, '-' as const), (path, spare, strand) => {
        const columns = path.map((operation): Column => ({ operation, pattern: 'A', text: 'A' }));
        const k = path.filter((operation) => operation !== '=').length + spare;
        fc.pre(path.filter((operation) => operation !== 'D').length >= k + 2);
        const { parts, seed } = explainSeed(columns, strand, k);
        assert.equal(parts.length, k + 2);
        assert.deepEqual(
          parts.flatMap((part) => part.columns),
          columns,
        );
        assert.match(
          parts
            .slice(seed!.first, seed!.last + 1)
            .map(({ errors }) => errors)
            .join(''),
          /^01*0$/,
        );
      }),
      { numRuns: 2000 },
    );
  });

  it('scrolls to the last base of a 3 Gbp record, and keeps its place when resized', () => {
    const viewport = new Viewport(undefined, () => {});
    viewport.resize(110, 40);
    viewport.setLength(3_000_000_001);
    viewport.moveCaret(Infinity, false);
    assert.equal(viewport.topRow + 40, Math.ceil(3_000_000_001 / 110));
    viewport.scrollTo(1000);
    viewport.resize(50, 40);
    assert.equal(viewport.visible.start, 110_000);
  });

  it('accepts only well-formed messages from webviews', () => {
    assert.ok(v.is(FromViewer, { type: 'window', region: { record: 0, start: 0, end: 5000 } }));
    assert.ok(!v.is(FromViewer, { type: 'window', region: { record: 0, start: 0, end: 1e9 } }));
    assert.ok(!v.is(FromViewer, { type: 'action', action: 'workbench.action.quit' }));
    assert.ok(!v.is(FromDetails, { type: 'select', id: 7 }));
    assert.ok(!v.is(FromForm, { type: 'search', values: { pattern: 'A' }, submitted: true }));
    assert.ok(!v.is(FromForm, null));
  });
});
