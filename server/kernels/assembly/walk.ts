// A walk over the strings of a bidirectional FM-index (Lam et al., 2009; Kajzer and Pokrzywa, section 4.2) that stay
// close to a pattern. It runs a program of segments (../../search/walk/program.ts): each extends the string to one
// side over some pattern letters, within bounds on the errors, and names the segments that may follow.
//
// A node is a string: its rows in both indexes, and a band of the edit distance table, one byte a diagonal in one
// vector, so that edits never branch. A lane holds its slack, FULL_SLACK less the errors, and 0 once out of bounds.
// Nodes leave the stack many at a time, so that their cache misses overlap. Time O(nodes), memory O(depth).
import { FORWARD_LEVELS, IS_PROTEIN, LEVEL_END_ROW, REVERSE_LEVELS, ROWS, SYMBOL_CODES } from './layout';
import { blockOf, digitAt, listResidues, mapAll, mapDigit } from './rank';
import { warmAll } from './warm';

const FULL_SLACK = 126;
/** Lane t of a node at depth d is the row d + t - MIDDLE_LANE of its segment. */
const MIDDLE_LANE = 7;

// A segment: offsets within the program of four tables by row, then its fields.
const SEGMENT_BYTES = 32;
const LETTERS = 0;
const STEP_FLOORS = 4;
const GAP_FLOORS = 8;
const CEILINGS = 12;
const NEXT = 16;
const ALTERNATIVE = 18;
const SEGMENT_ROWS = 20;
const GOES_RIGHT = 21;
const END_CEILING = 22;
const ENDS_SEED = 23;
const LEAVE_DEPTH = 24;
const LEAVE_SIZE = 25;
/** Below this depth a node can neither finish its segment nor leave. */
const QUIET_DEPTH = 26;
const NONE = 0xffff;

// A node: its band, then these. A place packs segment << 16 | letters added on the left << 8 | depth in the segment.
const NODE_BYTES = 32;
const FIRST = 16;
const MIRROR = 20;
const SIZE = 24;
const PLACE = 28;

const BATCH = 128;

/** The most that one node can add to the stack or to the found strings: each residue, entering a chain of segments. */
const HEADROOM: usize = 32 * 256 * NODE_BYTES;

let program: usize = 0;
let gapped = false;
let batch: usize = 0;
let children: usize = 0;
let stack: usize = 0;
let stackEnd: usize = 0;
let top: usize = 0;
let found: usize = 0;
let foundTop: usize = 0;
let foundEnd: usize = 0;
let seeds: f64 = 0;
let visited: f64 = 0;

export function foundCount(): u32 {
  return <u32>(foundTop - found) / 16;
}

export function seedOccurrences(): f64 {
  return seeds;
}

export function visitedNodes(): f64 {
  return visited;
}

function segmentOf(place: u32): usize {
  return program + (place >> 16) * SEGMENT_BYTES;
}

function rowsAt(table: u32, depth: u32): v128 {
  return v128.load(program + table + depth);
}

function above(band: v128, floors: v128): v128 {
  return v128.and(band, i8x16.gt_s(band, floors));
}

/** Lets each lane reach the next ones by skipping pattern letters. */
function withSkips(band: v128): v128 {
  const none = i8x16.splat(0);
  let moved = i8x16.shuffle(none, band, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  band = i8x16.max_u(band, i8x16.sub_sat_u(moved, i8x16.splat(1)));
  moved = i8x16.shuffle(none, band, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
  band = i8x16.max_u(band, i8x16.sub_sat_u(moved, i8x16.splat(2)));
  moved = i8x16.shuffle(none, band, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
  return i8x16.max_u(band, i8x16.sub_sat_u(moved, i8x16.splat(4)));
}

function bounded(band: v128, floors: v128, ceilings: v128): v128 {
  if (gapped) band = i8x16.max_u(band, above(withSkips(band), floors));
  return v128.and(band, i8x16.gt_s(ceilings, band));
}

/** Lists the node on top of the stack as (first row, size, place, slack), with the most slack that any lane has. */
function report(segment: usize): void {
  let slack: u32 = 0;
  for (let lane: usize = 0; lane < 16; lane++) slack = max(slack, <u32>load<u8>(top + lane));
  store<u32>(foundTop, load<u8>(segment, GOES_RIGHT) ? load<u32>(top, MIRROR) : load<u32>(top, FIRST));
  store<u64>(foundTop, load<u64>(top, SIZE), 4);
  store<u32>(foundTop, slack, 12);
  foundTop += 16;
}

/** Starts a segment on a string whose rows are given for the text and for the reversed text. */
function enter(number: u32, forward: u32, reverse: u32, size: u32, lettersLeft: u32, slack: u32): void {
  const segment = program + number * SEGMENT_BYTES;
  const start = i8x16.replace_lane(i8x16.splat(0), <u8>MIDDLE_LANE, <i8>slack);
  const right = load<u8>(segment, GOES_RIGHT);
  v128.store(top, bounded(start, rowsAt(load<u32>(segment, STEP_FLOORS), 0), rowsAt(load<u32>(segment, CEILINGS), 0)));
  v128.store(
    top,
    i32x4(right ? reverse : forward, right ? forward : reverse, size, (number << 16) | lettersLeft),
    FIRST,
  );
  settle(segment, 0, size);
}

/** The node on top of the stack has reached the last row of its segment, in `lane`. */
function finishSegment(segment: usize, lane: usize, slack: u32): void {
  const size = load<u32>(top, SIZE);
  const next = <u32>load<u16>(segment, NEXT);
  const accepted = slack < <u32>load<u8>(segment, END_CEILING);
  if (accepted && load<u8>(segment, ENDS_SEED)) seeds += size;
  // Longer strings would add no occurrence.
  if (accepted && next == NONE) return report(segment);

  const right = load<u8>(segment, GOES_RIGHT);
  const forward = right ? load<u32>(top, MIRROR) : load<u32>(top, FIRST);
  const reverse = right ? load<u32>(top, FIRST) : load<u32>(top, MIRROR);
  const lettersLeft = load<u32>(top, PLACE) & 0xff00;
  const gapFloor = load<u8>(program + load<u32>(segment, GAP_FLOORS) + load<u8>(segment, SEGMENT_ROWS) + MIDDLE_LANE);
  if (slack - 1 <= <u32>gapFloor) store<u8>(top + lane, 0);
  if (v128.any_true(v128.load(top))) top += NODE_BYTES;
  if (!accepted) return;
  enter(next, forward, reverse, size, lettersLeft, slack);
  const alternative = <u32>load<u16>(segment, ALTERNATIVE);
  if (alternative != NONE) enter(alternative, forward, reverse, size, lettersLeft, slack);
}

/** Decides on the node just written on top of the stack: it is kept, dropped, reported or passed on. */
function settle(segment: usize, depth: u32, size: u32): void {
  const alive = u32(v128.any_true(v128.load(top)));
  const lane = <u32>load<u8>(segment, SEGMENT_ROWS) + MIDDLE_LANE - depth;
  const slack = (<u32>load<u8>(top + (lane & 15))) & -(alive & u32(lane < 16));
  const leaves = alive & u32(depth >= load<u8>(segment, LEAVE_DEPTH)) & u32(size <= load<u8>(segment, LEAVE_SIZE));
  if ((slack | leaves) == 0) top += alive * NODE_BYTES;
  else if (leaves) report(segment);
  else finishSegment(segment, lane, slack);
}

function levelsOf(segment: usize): usize {
  return load<u8>(segment, GOES_RIGHT) ? REVERSE_LEVELS : FORWARD_LEVELS;
}

/** Writes (first row, size) at `children + 8 * symbol` for each symbol that extends the string. Returns their set. */
function listChildren(levels: usize, first: u32, size: u32, protein: bool): u32 {
  if (protein) return listResidues(levels, first, first + size, 0, 0, children) & ~1;
  if (size == 1) {
    const base = digitAt(levels, first);
    store<u64>(children + base * 8, ((<u64>1) << 32) | mapDigit(levels, first, base));
    return u32(first != load<u32>(levels, LEVEL_END_ROW)) << base;
  }
  const firsts = mapAll(levels, first);
  const sizes = i32x4.sub(mapAll(levels, first + size), firsts);
  v128.store(children, i32x4.shuffle(firsts, sizes, 0, 4, 1, 5));
  v128.store(children, i32x4.shuffle(firsts, sizes, 2, 6, 3, 7), 16);
  return i32x4.bitmask(i32x4.gt_s(sizes, i32x4.splat(0)));
}

function expand(node: usize, protein: bool): void {
  const segment = segmentOf(load<u32>(node, PLACE));
  const place = load<u32>(node, PLACE) + (load<u8>(segment, GOES_RIGHT) ? 1 : 0x101);
  const depth = place & 0xff;
  const size = load<u32>(node, SIZE);
  let present = listChildren(levelsOf(segment), load<u32>(node, FIRST), size, protein);

  const band = v128.load(node);
  const letters = rowsAt(load<u32>(segment, LETTERS), depth);
  const floors = rowsAt(load<u32>(segment, STEP_FLOORS), depth);
  const spent = i8x16.sub_sat_u(band, i8x16.splat(1));
  const shifted = i8x16.shuffle(spent, i8x16.splat(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const byAnyLetter = i8x16.max_u(above(spent, floors), above(shifted, rowsAt(load<u32>(segment, GAP_FLOORS), depth)));
  const byMatch = above(band, floors);

  // In the other index the children lie in the order of their symbols, after the string at the text's very end.
  for (let mirror = load<u32>(node, MIRROR) + size; present != 0;) {
    const symbol = 31 - clz(present);
    present ^= 1 << symbol;
    const childSize = load<u32>(children + symbol * 8, 4);
    mirror -= childSize;
    const code = v128.load8_splat(symbol, SYMBOL_CODES);
    const reached = i8x16.max_u(byAnyLetter, v128.and(byMatch, i8x16.eq(v128.and(letters, code), code)));
    if (!v128.any_true(reached)) continue;
    const child = top;
    v128.store(child, bounded(reached, floors, rowsAt(load<u32>(segment, CEILINGS), depth)));
    store<u32>(child, load<u32>(children + symbol * 8), FIRST);
    store<u32>(child, mirror, MIRROR);
    store<u32>(child, childSize, SIZE);
    store<u32>(child, place, PLACE);
    if (depth < <u32>load<u8>(segment, QUIET_DEPTH)) top = child + NODE_BYTES;
    else settle(segment, depth, childSize);
  }
}

/** Moves nodes off the stack, and fetches the blocks that they will ask for. */
function takeBatch(nodes: usize, bytes: usize): void {
  const to = batch;
  const list = to + BATCH * NODE_BYTES;
  let listEnd = list;
  for (let at: usize = 0; at < bytes; at += NODE_BYTES) {
    const levels = levelsOf(segmentOf(load<u32>(nodes + at, PLACE)));
    const first = blockOf(levels, load<u32>(nodes + at, FIRST));
    const last = blockOf(levels, load<u32>(nodes + at, FIRST) + load<u32>(nodes + at, SIZE));
    store<u32>(listEnd, first);
    store<u32>(listEnd, last, 4);
    listEnd += (first ^ last) < 64 ? 4 : 8;
    v128.store(to + at, v128.load(nodes + at));
    v128.store(to + at, v128.load(nodes + at, 16), 16);
  }
  warmAll(list, listEnd);
}

/** `starts` lists the first segments as 16-bit numbers. The walk keeps its nodes from `work` to `workEnd`. */
export function beginWalk(
  programAt: usize,
  starts: usize,
  startCount: u32,
  withGaps: bool,
  work: usize,
  workEnd: usize,
  out: usize,
  outEnd: usize,
): void {
  program = programAt;
  gapped = withGaps;
  children = work;
  batch = work + 256;
  top = stack = batch + 2 * BATCH * NODE_BYTES;
  stackEnd = workEnd - HEADROOM;
  foundEnd = outEnd - HEADROOM;
  foundTop = found = out;
  seeds = visited = 0;
  for (let at: u32 = 0; at < startCount; at++) enter(load<u16>(starts + at * 2), 0, 0, load<u32>(ROWS), 0, FULL_SLACK);
}

/**
 * Walks on until about `nodes` more nodes are visited or `wanted` strings are found.
 * Returns 1 if nodes are left, 0 at the end, and -1 if they outgrew their memory.
 * With `forget`, the strings found so far make room first.
 */
export function continueWalk(nodes: u32, wanted: u32, forget: bool): i32 {
  const protein = load<u32>(IS_PROTEIN) != 0;
  if (forget) foundTop = found;
  let done: u32 = 0;
  while (top > stack && done < nodes && foundCount() < wanted) {
    // On a deep stack, one node at a time keeps further growth down to a node's children for each letter.
    const crowded = top - stack > (stackEnd - stack) / 2;
    const bytes = min<usize>(top - stack, (crowded ? 1 : BATCH) * NODE_BYTES);
    top -= bytes;
    takeBatch(top, bytes);
    for (let at: usize = 0; at < bytes; at += NODE_BYTES) {
      if (top > stackEnd || foundTop > foundEnd) return -1;
      expand(batch + at, protein);
    }
    done += <u32>bytes / NODE_BYTES;
  }
  visited += done;
  return i32(top > stack);
}
