// The two sweeps of ./suffix-sort.ts for bases, which take most of a build. With four buckets it is cheap to tell how
// far ahead the array is settled, so a whole batch is sifted, read and placed in three loops that never branch.
// The last sweeps leave the base before each suffix in its entry, which spares the transform another pass of misses.
import { get, set } from './arrays';

export const BASE_SHIFT = 28;

const BATCH = 512;

// After the four cursors come three lists of a batch: rows, their entries, and the two bases before each.
const ROWS = 16;
const ENTRIES = ROWS + 4 * BATCH + 4;
const PAIRS = ENTRIES + 4 * BATCH + 4;

/** The earlier base is in the low two bits. Before the text's first base stands a copy of it. */
function readPairs(text: usize, cursors: usize, count: i32): void {
  for (let at = cursors, end = cursors + count * 4; at < end; at += 4) {
    store<u32>(at, load<u16>(text + ((load<i32>(at, ENTRIES) - 2) >> 2)), PAIRS);
  }
}

function pairOf(cursors: usize, nth: i32): i32 {
  const entry = get(cursors + ENTRIES, nth);
  return (get(cursors + PAIRS, nth) >> (((entry - 2) & 3) << 1)) & 15;
}

/** Notes the row as the nth of the batch. Returns 1 if its entry places a suffix, and 0 to have it overwritten. */
function note(cursors: usize, nth: i32, row: i32, entry: i32): i32 {
  set(cursors + ROWS, nth, row);
  set(cursors + ENTRIES, nth, entry);
  return i32(entry > 0);
}

/** The suffix that starts with the last base must be placed already. */
export function induceLBases(text: usize, suffixes: usize, length: i32, cursors: usize, keep: bool): void {
  store<u8>(text - 1, load<u8>(text) << 6);
  const keepMask = keep ? -1 : 0;
  for (let from = 0, to = 0; from < length; from = to) {
    to = min(from + BATCH, length);
    for (let base = 0; base < 4; base++) if (get(cursors, base) > from) to = min(to, get(cursors, base));
    let count = 0;
    for (let row = from; row < to; row++) {
      const entry = get(suffixes, row);
      set(suffixes, row, ~entry & (keepMask | (entry >> 31)));
      count += note(cursors, count, row, entry);
    }
    readPairs(text, cursors, count);
    for (let nth = 0; nth < count; nth++) {
      const entry = get(cursors + ENTRIES, nth);
      const pair = pairOf(cursors, nth);
      const base = pair >> 2;
      const slot = get(cursors, base);
      set(cursors, base, slot + 1);
      set(suffixes, slot, (entry - 1) ^ -i32((pair & 3) < base));
      if (keep) set(suffixes, get(cursors + ROWS, nth), ~(entry | (base << BASE_SHIFT)));
    }
  }
}

export function induceSBases(text: usize, suffixes: usize, length: i32, cursors: usize, keep: bool): void {
  const keepMask = keep ? -1 : 0;
  for (let to = length, from = 0; to > 0; to = from) {
    from = max(to - BATCH, 0);
    for (let base = 0; base < 4; base++) if (get(cursors, base) < to) from = max(from, get(cursors, base));
    let count = 0;
    for (let row = to - 1; row >= from; row--) {
      const entry = get(suffixes, row);
      set(suffixes, row, entry ^ (keepMask & (entry >> 31)));
      count += note(cursors, count, row, entry);
    }
    readPairs(text, cursors, count);
    for (let nth = 0; nth < count; nth++) {
      const entry = get(cursors + ENTRIES, nth);
      const pair = pairOf(cursors, nth);
      const base = pair >> 2;
      const slot = get(cursors, base) - 1;
      set(cursors, base, slot);
      // An LMS suffix places no other, so it gets the base before it now.
      const lmsMask = -i32((pair & 3) > base);
      set(suffixes, slot, ((entry - 1) | (((pair & 3) << BASE_SHIFT) & lmsMask & keepMask)) ^ lmsMask);
      if (keep) set(suffixes, get(cursors + ROWS, nth), entry | (base << BASE_SHIFT));
    }
  }
}
