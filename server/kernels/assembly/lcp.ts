// Parent intervals from the sampled LCP structure of slaMEM (SSILCP; Fernandes and Freitas, 2014). Only rows whose LCP
// differs from the next row's are kept: the corners of intervals. A top corner, where the LCP rises, points to its
// previous smaller value, and a bottom corner to the next. An interval of several rows finds its parent in O(1); a
// single row first steps to the nearest corner, as in the paper. About 2.2 bytes a base.
import { ROWS } from './layout';
import { CORNER_BLOCK_BYTES, FAR_AHEAD, FAR_BACK, LARGE_LCP, OVERFLOWS_BEFORE, SAMPLES_BEFORE } from './lcp-layout';
import { bitsBefore } from './rank';

let blocks: usize = 0;
let samples: usize = 0;
let overflows: usize = 0;

export function useLcp(blocksAt: usize, samplesAt: usize, overflowsAt: usize): void {
  blocks = blocksAt;
  samples = samplesAt;
  overflows = overflowsAt;
}

function cornerBlock(row: i32): usize {
  return blocks + (row >> 6) * CORNER_BLOCK_BYTES;
}

function isCorner(row: i32): bool {
  return ((load<u64>(cornerBlock(row)) >> row) & 1) != 0;
}

/** The address of the first sample at or after the row. */
function sampleFrom(row: i32): usize {
  const block = cornerBlock(row);
  return samples + 2 * (load<u32>(block, SAMPLES_BEFORE) + bitsBefore(load<u64>(block), row));
}

/** The overflow that a byte of a sample stands for: it follows those of the bytes before it in its block. */
function overflowOf(row: i32, byte: usize): i32 {
  const block = cornerBlock(row);
  let count = load<i32>(block, OVERFLOWS_BEFORE);
  for (let at = samples + 2 * load<u32>(block, SAMPLES_BEFORE); at < byte; at += 16) {
    const bytes = v128.load(at);
    const far = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>FAR_BACK)), i8x16.eq(bytes, i8x16.splat(<i8>FAR_AHEAD)));
    const large = (i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>LARGE_LCP))) & 0x5555) | (i8x16.bitmask(far) & 0xaaaa);
    const before = min(i32(byte - at), 16);
    count += popcnt(large & ((1 << before) - 1));
  }
  return load<i32>(overflows + count * 4);
}

/** A row that is not sampled has the LCP of the next that is. */
export function lcpAt(row: i32): i32 {
  if (row == load<i32>(ROWS)) return -1;
  const sample = sampleFrom(row);
  const value = <i32>load<u8>(sample);
  return value == LARGE_LCP ? overflowOf(row, sample) : value - 1;
}

function targetOf(corner: i32): i32 {
  const sample = sampleFrom(corner);
  const distance = <i32>load<i8>(sample, 1);
  return corner + (distance == FAR_BACK || distance == FAR_AHEAD ? overflowOf(corner, sample + 1) : distance);
}

function isTop(row: i32): bool {
  return isCorner(row) && load<i8>(sampleFrom(row), 1) < 0;
}

function isBottom(row: i32): bool {
  return isCorner(row) && load<i8>(sampleFrom(row), 1) > 0;
}

/** The last row before this one whose LCP is below `depth`, which is this one's. */
export function previousSmaller(row: i32, depth: i32): i32 {
  if (isTop(row)) return targetOf(row);
  while (!isTop(row)) row--;
  while (lcpAt(row) >= depth) row = targetOf(row);
  return row;
}

/** The first row after this one whose LCP is below `depth`, which is this one's. */
export function nextSmaller(row: i32, depth: i32): i32 {
  if (isBottom(row - 1)) return targetOf(row - 1);
  while (!isBottom(row - 1)) row++;
  while (lcpAt(row) >= depth) row = targetOf(row - 1);
  return row;
}

export let parentFrom: i32 = 0;
export let parentTo: i32 = 0;

/**
 * The depth of the smallest interval around rows `from` to `to`, which must not be all rows.
 * If that is at least `least`, its rows are left in `parentFrom` and `parentTo`.
 */
export function parentInterval(from: i32, to: i32, least: i32): i32 {
  const above = lcpAt(from);
  const below = lcpAt(to);
  const depth = max(above, below);
  if (depth < least) return depth;
  parentFrom = above == depth ? previousSmaller(from, depth) : from;
  parentTo = below == depth ? nextSmaller(to, depth) : to;
  return depth;
}
