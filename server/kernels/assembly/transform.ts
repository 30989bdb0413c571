// From a suffix array to the Burrows-Wheeler transform and the rank tables of ./layout.ts, in O(n).
import { baseAt, get, set } from './arrays';
import { BASE_SHIFT } from './induce-bases';
import { BLOCK_COUNTS, BLOCK_HIGH, BLOCK_SAMPLED, SAMPLE_MASK } from './layout';

/** Turns bit planes into two bits a base, back to front if `reversed`. */
export function interleaveBases(planes: usize, length: i32, reversed: bool, text: usize): void {
  let word: u64 = 0;
  for (let at = 0; at < length; at++) {
    const source = reversed ? length - 1 - at : at;
    const group = planes + ((<usize>(source >> 6)) << 4);
    const base = ((load<u64>(group) >> source) & 1) | (((load<u64>(group, 8) >> source) & 1) << 1);
    word = ((at & 31) == 0 ? 0 : word) | (base << (at << 1));
    store<u64>(text + ((<usize>(at >> 5)) << 3), word);
  }
}

/**
 * Overwrites the first `rows` bytes of the suffix array with the symbol before each suffix, the top bit set in sampled
 * rows, and lists the positions of those. Returns the row of the whole text, whose symbol is 0.
 */
export function transform(text: usize, protein: bool, suffixes: usize, rows: i32, samples: usize): i32 {
  // The empty suffix sorts first.
  set(suffixes, 0, (rows - 1) | (protein ? 0 : baseAt(text, rows - 2) << BASE_SHIFT));
  let endRow = 0;
  for (let row = 0; row < rows; row++) {
    const suffix = get(suffixes, row) & ((1 << BASE_SHIFT) - 1);
    let symbol = get(suffixes, row) >> BASE_SHIFT;
    if (suffix == 0) endRow = row;
    else if (protein) symbol = load<u8>(text + suffix - 1);
    const sampled = i32((suffix & SAMPLE_MASK) == 0);
    store<u8>(suffixes + row, symbol | (sampled << 7));
    store<i32>(samples, suffix);
    samples += sampled << 2;
  }
  return endRow;
}

function gatherBit(symbols: usize, bit: i32): u64 {
  let bits: u64 = 0;
  for (let at = 0; at < 64; at += 16) bits |= (<u64>i8x16.bitmask(i16x8.shl(v128.load(symbols + at), 7 - bit))) << at;
  return bits;
}

/** Writes the blocks and totals of the digit at bit `shift`, and the number of rows with each digit. */
export function writeLevel(symbols: usize, rows: i32, shift: i32, blocks: usize, totals: usize, counts: usize): void {
  memory.fill(symbols + rows, 0, 64);
  let sum = i32x4.splat(0);
  let total = sum;
  for (let row = 0; row <= rows; row += 64, blocks += 32) {
    if ((row & 0xffff) == 0) v128.store(totals + ((<usize>(row >> 16)) << 4), (total = sum));
    const low = gatherBit(symbols + row, shift);
    const high = gatherBit(symbols + row, shift + 1);
    const sampled = gatherBit(symbols + row, 7);
    const sinceTotal = i32x4.sub(sum, total);
    store<u64>(blocks, low);
    store<u64>(blocks, high, BLOCK_HIGH);
    store<u64>(blocks, sampled, BLOCK_SAMPLED);
    store<i64>(blocks, i64x2.extract_lane(i16x8.narrow_i32x4_u(sinceTotal, sinceTotal), 0), BLOCK_COUNTS);
    sum = i32x4.add(sum, i32x4(<i32>popcnt(low), <i32>popcnt(high), <i32>popcnt(low & high), <i32>popcnt(sampled)));
  }
  const lows = i32x4.extract_lane(sum, 0);
  const highs = i32x4.extract_lane(sum, 1);
  const both = i32x4.extract_lane(sum, 2);
  v128.store(counts, i32x4(rows - lows - highs + both, lows - both, highs - both, both));
}

/** Sorts symbols stably by one digit, as the next level of a wavelet matrix wants them. Uses up `starts`. */
export function partitionByDigit(symbols: usize, rows: i32, shift: i32, starts: usize, out: usize): void {
  for (let row = 0; row < rows; row++) {
    const symbol = <i32>load<u8>(symbols + row);
    const cursor = starts + ((symbol >> shift) & 3) * 4;
    store<u8>(out + load<i32>(cursor), symbol);
    store<i32>(cursor, load<i32>(cursor) + 1);
  }
}
