// From a suffix array to the sampled structure of ./lcp.ts, in O(n). The LCP array comes from a sparse permuted LCP
// array (Kärkkäinen, Manzini and Puglisi, 2009), and the smaller values from following those already found.
import { CORNER_BLOCK_BYTES, FAR_AHEAD, FAR_BACK, LARGE_LCP, OVERFLOWS_BEFORE, SAMPLES_BEFORE } from './lcp-layout';
import { get, set } from './arrays';

/** Every 32nd suffix gets its LCP first, which bounds the others' to within a word or so. */
const SPARSE_SHIFT = 5;

/** The letters that one unaligned 64-bit read is sure to hold. */
const WORD_LETTERS = 28;

function wordAt(text: usize, at: i32): u64 {
  return load<u64>(text + (at >> 2)) >> ((at & 3) << 1);
}

function commonPrefix(text: usize, length: i32, one: i32, other: i32, known: i32): i32 {
  const most = length - max(one, other);
  let same = WORD_LETTERS;
  for (; known < most && same == WORD_LETTERS; known += same) {
    same = min((<i32>ctz(wordAt(text, one + known) ^ wordAt(text, other + known))) >> 1, WORD_LETTERS);
  }
  return min(known, most);
}

/** Replaces the suffix array by the LCP array, with -1 before the first row and after the last. */
export function longestCommonPrefixes(text: usize, length: i32, suffixes: usize, sparse: usize): void {
  for (let row = 1; row <= length; row++) {
    const suffix = get(suffixes, row);
    if ((suffix & ((1 << SPARSE_SHIFT) - 1)) == 0) set(sparse, suffix >> SPARSE_SHIFT, get(suffixes, row - 1));
  }
  for (let at = 0, known = 0; at << SPARSE_SHIFT < length; at++) {
    known = commonPrefix(text, length, at << SPARSE_SHIFT, get(sparse, at), max(known - (1 << SPARSE_SHIFT), 0));
    set(sparse, at, known);
  }
  for (let row = length; row > 0; row--) {
    const suffix = get(suffixes, row);
    const known = max(get(sparse, suffix >> SPARSE_SHIFT) - (suffix & ((1 << SPARSE_SHIFT) - 1)), 0);
    set(suffixes, row, commonPrefix(text, length, suffix, get(suffixes, row - 1), known));
  }
  set(suffixes, 0, -1);
  set(suffixes, length + 1, -1);
}

/** Gives each top corner its previous smaller value, and each bottom corner the next smaller value of the row below. */
export function linkCorners(lcp: usize, rows: i32, targets: usize): void {
  set(targets, 0, -1);
  for (let row = 1, top = 0; row < rows; row++) {
    if (get(lcp, row) >= get(lcp, row + 1)) continue;
    while (get(lcp, top) >= get(lcp, row)) top = get(targets, top);
    set(targets, row, top);
    top = row;
  }
  set(targets, rows - 1, rows + 1);
  for (let row = rows - 2, next = rows; row > 0; row--) {
    if (get(lcp, row) <= get(lcp, row + 1)) continue;
    while (get(lcp, next) >= get(lcp, row + 1)) next = get(targets, next - 1);
    set(targets, row, next);
    next = row + 1;
  }
}

/**
 * Writes the three tables, and the counts of samples and overflows to `counts`.
 * `samples` may be where `lcp` is, since it is written more slowly than that is read.
 */
export function writeCorners(
  lcp: usize,
  targets: usize,
  rows: i32,
  blocks: usize,
  samples: usize,
  overflows: usize,
  counts: usize,
): void {
  let sampleCount = 0;
  let overflowCount = 0;
  let next = get(lcp, 0);
  for (let first = 0; first < rows; first += 64, blocks += CORNER_BLOCK_BYTES) {
    store<i32>(blocks, sampleCount, SAMPLES_BEFORE);
    store<i32>(blocks, overflowCount, OVERFLOWS_BEFORE);
    let bits: u64 = 0;
    for (let row = first, end = min(first + 64, rows); row < end; row++) {
      const value = next;
      next = get(lcp, row + 1);
      if (value == next) continue;
      bits |= (<u64>1) << row;
      const distance = get(targets, row) - row;
      if (value + 1 >= LARGE_LCP) set(overflows, overflowCount++, value);
      if (distance <= FAR_BACK || distance >= FAR_AHEAD) set(overflows, overflowCount++, distance);
      store<u8>(samples + sampleCount * 2, min(value + 1, LARGE_LCP));
      store<i8>(samples + sampleCount * 2, max(FAR_BACK, min(distance, FAR_AHEAD)), 1);
      sampleCount++;
    }
    store<u64>(blocks, bits);
  }
  set(counts, 0, sampleCount);
  set(counts, 1, overflowCount);
}
