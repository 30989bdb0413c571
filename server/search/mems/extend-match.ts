/**
 * The index sees the reference in blocks, with its records joined and a stand-in for each ambiguous letter. So it only
 * tells where a match starts; this follows it along the whole text, and cuts it wherever the true reference breaks.
 */
import { countAtMost } from '../../sequence/column';
import { type PackedText, planeBits, recordAt, recordEnd, recordStart } from '../../sequence/packed-text';
import type { Mem } from './mem';
import type { QueryStrand } from './query-strand';

/** How many letters match from `position` of the indexed text and `offset` of the query on, 32 at a time. */
export function matchLength(
  text: PackedText,
  position: number,
  query: QueryStrand,
  offset: number,
  most = Infinity,
): number {
  const limit = Math.min(most, text.length - position, query.plainFrom(offset));
  for (let length = 0; length < limit; length += 32) {
    const low = planeBits(text, position + length, 0) ^ query.planeBits(offset + length, 0);
    const differing = low | (planeBits(text, position + length, 1) ^ query.planeBits(offset + length, 1));
    if (differing !== 0) return Math.min(limit, length + 31 - Math.clz32(differing & -differing));
  }
  return limit;
}

/** The parts of a match that lie within a record, between ambiguous letters, and are long enough. */
export function trueMatches(
  text: PackedText,
  position: number,
  query: QueryStrand,
  offset: number,
  length: number,
  minLength: number,
): Mem[] {
  const { starts, ends } = text.ambiguous;
  const mems: Mem[] = [];
  const end = position + length;
  for (let from = position; end - from >= minLength;) {
    const run = countAtMost(ends, from);
    const nextAmbiguous = run < starts.length ? starts[run] : Infinity;
    if (nextAmbiguous <= from) {
      from = ends[run];
      continue;
    }
    const reference = recordAt(text, from);
    const to = Math.min(end, nextAmbiguous, recordEnd(text, reference));
    if (to - from >= minLength) {
      const queryStart = query.turn(offset + from - position, to - from);
      const referenceStart = from - recordStart(text, reference);
      mems.push({
        reference,
        referenceStart,
        query: query.record,
        queryStart,
        length: to - from,
        strand: query.strand,
      });
    }
    from = to;
  }
  return mems;
}
