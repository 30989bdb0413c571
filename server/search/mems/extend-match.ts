/**
 * The index sees the reference in blocks, with its records joined and a stand-in for each ambiguous letter. So it only
 * tells where a match starts; this follows it along the whole text, and cuts it wherever the true reference breaks.
 */
import { workspace } from '../../kernels/text-kernels';
import { countAtMost } from '../../sequence/column';
import { loadIndexedCodes, type PackedText, recordAt, recordEnd, recordStart } from '../../sequence/packed-text';
import type { Mem } from './mem';
import type { QueryStrand } from './query-strand';

const LONGEST_STEP = 1 << 15;
const queryCodes = new Uint8Array(LONGEST_STEP);

/** How many letters match from `position` of the indexed text and `offset` of the query on, up to `most`. */
export function matchLength(
  text: PackedText,
  position: number,
  query: QueryStrand,
  offset: number,
  most = Infinity,
): number {
  const { bytes } = workspace();
  const limit = Math.min(most, text.length - position, query.length - offset);
  let length = 0;
  for (let step = 32; length < limit; step = Math.min(2 * step, LONGEST_STEP)) {
    const count = Math.min(step, limit - length);
    query.read(offset + length, offset + length + count, queryCodes, 0);
    const address = loadIndexedCodes(text, position + length, position + length + count);
    for (let at = 0; at < count; at++) if (bytes[address + at] !== queryCodes[at]) return length + at;
    length += count;
  }
  return length;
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
