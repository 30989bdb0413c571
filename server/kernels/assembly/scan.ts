// Myers' bit-vector algorithm (J. ACM 46, 1999), turned so that bits run along the text, as in Sassy (Beeloo and
// Groot Koerkamp). A tile is 64 columns of the edit distance table; each row of it takes one step, and hands one carry
// to the same row of the next tile. Four lanes in two vectors work on four stretches of the text: one vector alone
// would wait on its own results. Time O(rows * n / 128), for any number of rows.

const MASK_TABLE_BYTES = 4096;

/** For each pattern code, the columns of both tiles that match it. */
function maskBases(first: usize, second: usize, masks: usize, codes: usize, codeCount: i32): void {
  const left = v128.load(first);
  const right = v128.load(second);
  const low = i64x2.shuffle(left, right, 0, 2);
  const high = i64x2.shuffle(left, right, 1, 3);
  v128.store(masks, v128.not(v128.or(low, high)), 16);
  v128.store(masks, v128.andnot(low, high), 32);
  v128.store(masks, v128.andnot(high, low), 64);
  v128.store(masks, v128.and(low, high), 128);
  for (let at = 0; at < codeCount; at++) {
    const slot = (<usize>load<u8>(codes + at)) << 4;
    const ac = v128.or(v128.load(masks + (slot & 16)), v128.load(masks + (slot & 32)));
    const tg = v128.or(v128.load(masks + (slot & 64)), v128.load(masks + (slot & 128)));
    v128.store(masks + slot, v128.or(ac, tg));
  }
}

function maskResidues(first: usize, second: usize, masks: usize, codes: usize, codeCount: i32): void {
  for (let at = 0; at < codeCount; at++) {
    const code = v128.load8_splat(codes + at);
    const slot = masks + ((<usize>load<u8>(codes + at)) << 4);
    for (let quarter: usize = 0; quarter < 4; quarter++) {
      const left = v128.or(v128.load(first + quarter * 16), code);
      const right = v128.or(v128.load(second + quarter * 16), code);
      store<u16>(slot + quarter * 2, i8x16.bitmask(i8x16.eq(left, code)));
      store<u16>(slot + quarter * 2, i8x16.bitmask(i8x16.eq(right, code)), 8);
    }
  }
}

// Two columns make a nibble: their rises in the low two bits, their falls in the high two.
function pairTotal(pair: v128): v128 {
  return i8x16.swizzle(i8x16(0, 1, 1, 2, -1, 0, 0, 0, -1, 0, 0, 0, -2, 0, 0, 0), pair);
}

function pairLowest(pair: v128): v128 {
  return i8x16.swizzle(i8x16(0, 1, 0, 1, -1, 0, -1, 0, -1, 0, 0, 0, -2, 0, 0, 0), pair);
}

function inEveryByte(value: i32): i64 {
  return <i64>(max(min(value, 127), -128) & 0xff) * 0x0101010101010101;
}

/** Appends the columns from the first to the last of the flagged bytes of a tile. */
function emit(out: usize, tile: i32, flags: i32): usize {
  if (flags == 0) return out;
  store<i32>(out, tile * 64 + ctz(flags) * 8);
  store<i32>(out, tile * 64 + (32 - clz(flags)) * 8, 4);
  return out + 8;
}

/** Flags the bytes of two tiles' last rows that come within k. `slack` holds k less the distance at each left edge. */
function bytesWithin(rises: v128, falls: v128, slack: usize): i32 {
  const evenPairs = v128.bitselect(rises, i64x2.shl(falls, 2), i8x16.splat(0x33));
  const oddPairs = v128.bitselect(i64x2.shr_u(rises, 2), falls, i8x16.splat(0x33));
  const pair0 = v128.and(evenPairs, i8x16.splat(15));
  const pair1 = v128.and(oddPairs, i8x16.splat(15));
  const pair2 = v128.and(i64x2.shr_u(evenPairs, 4), i8x16.splat(15));
  const pair3 = v128.and(i64x2.shr_u(oddPairs, 4), i8x16.splat(15));
  let total = pairTotal(pair0);
  let lowest = i8x16.min_s(pairLowest(pair0), i8x16.add(total, pairLowest(pair1)));
  total = i8x16.add(total, pairTotal(pair1));
  lowest = i8x16.min_s(lowest, i8x16.add(total, pairLowest(pair2)));
  total = i8x16.add(total, pairTotal(pair2));
  lowest = i8x16.min_s(lowest, i8x16.add(total, pairLowest(pair3)));
  total = i8x16.add(total, pairTotal(pair3));
  total = i8x16.add(total, i64x2.shl(total, 8));
  total = i8x16.add(total, i64x2.shl(total, 16));
  total = i8x16.add(total, i64x2.shl(total, 32));
  lowest = i8x16.add(lowest, i64x2.shl(total, 8));

  const first = load<i32>(slack);
  const second = load<i32>(slack, 4);
  store<i32>(slack, first - i8x16.extract_lane_s(total, 7));
  store<i32>(slack, second - i8x16.extract_lane_s(total, 15), 4);
  const allowed = i64x2.replace_lane(i64x2.splat(inEveryByte(first)), 1, inEveryByte(second));
  return i8x16.bitmask(i8x16.gt_s(lowest, allowed)) ^ 0xffff;
}

// Along a row the distance rises or falls by one. Down a column it drops, or is flat: that is, it does not rise.

function sumOf(free: v128, rises: v128): v128 {
  return i64x2.add(v128.and(free, rises), rises);
}

/** Moves the bits one column on, taking in the carry from the tile before and leaving one for the next. */
function carried(bits: v128, carry: usize): v128 {
  const before = v128.load(carry);
  v128.store(carry, i64x2.shr_u(bits, 63));
  return v128.or(i64x2.add(bits, bits), before);
}

function flatToLeft(free: v128, rises: v128, falls: v128, carry: usize): v128 {
  return carried(v128.andnot(v128.or(sumOf(free, rises), v128.or(free, rises)), falls), carry);
}

function dropToLeft(free: v128, rises: v128, carry: usize): v128 {
  return carried(v128.and(rises, v128.or(v128.xor(sumOf(free, rises), rises), free)), carry);
}

/**
 * Writes ranges of columns that hold every end of a match within k errors, and returns their number.
 * `codes` lists the pattern's distinct codes, but for the four plain bases. `work` takes 9 kB, and 64 bytes a row.
 */
export function scanText(
  text: usize,
  tiles: i32,
  protein: bool,
  pattern: usize,
  rows: i32,
  codes: usize,
  codeCount: i32,
  k: i32,
  work: usize,
  out: usize,
): i32 {
  const masks = work;
  const slack = masks + 2 * MASK_TABLE_BYTES;
  const carries = slack + 64;
  const outStart = out;
  memory.fill(work, 0, carries - work + 64 * rows);
  v128.store(slack, i32x4.splat(k - rows));

  // Each stretch starts early enough for a match that ends in its own part.
  const stride = max(0, (tiles - (rows + k + 63) / 64) / 4);
  const tileBytes = protein ? 64 : 16;
  const apart = stride * tileBytes;
  for (let step = 0; step < tiles - 3 * stride; step++) {
    for (let vector = 0; vector < 2; vector++) {
      const tile = text + step * tileBytes + 2 * vector * apart;
      if (protein) maskResidues(tile, tile + apart, masks + vector * MASK_TABLE_BYTES, codes, codeCount);
      else maskBases(tile, tile + apart, masks + vector * MASK_TABLE_BYTES, codes, codeCount);
    }
    let rises = i64x2.splat(0);
    let falls = rises;
    let otherRises = rises;
    let otherFalls = rises;
    for (let letter = pattern, end = pattern + rows, carry = carries; letter < end; letter++, carry += 64) {
      const slot = masks + ((<usize>load<u8>(letter)) << 4);
      let equal = v128.load(slot);
      let free = v128.or(equal, v128.load(carry, 16));
      let flat = flatToLeft(free, rises, falls, carry);
      rises = v128.or(dropToLeft(free, rises, carry + 16), v128.andnot(flat, v128.or(equal, falls)));
      falls = v128.andnot(v128.or(equal, falls), flat);

      equal = v128.load(slot, MASK_TABLE_BYTES);
      free = v128.or(equal, v128.load(carry, 48));
      flat = flatToLeft(free, otherRises, otherFalls, carry + 32);
      otherRises = v128.or(dropToLeft(free, otherRises, carry + 48), v128.andnot(flat, v128.or(equal, otherFalls)));
      otherFalls = v128.andnot(v128.or(equal, otherFalls), flat);
    }
    const flags = bytesWithin(rises, falls, slack) | (bytesWithin(otherRises, otherFalls, slack + 8) << 16);
    if (flags == 0) continue;
    for (let lane = 0; lane < 4; lane++) out = emit(out, step + lane * stride, (flags >>> (8 * lane)) & 0xff);
  }
  return <i32>(out - outStart) / 8;
}
