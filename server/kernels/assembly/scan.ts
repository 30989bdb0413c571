// Myers' bit-vector algorithm (J. ACM 46, 1999), turned so that bits run along the text, as in Sassy (Beeloo and
// Groot Koerkamp). A tile is 64 columns of the edit distance table; each row of it takes one step, and hands one carry
// to the same row of the next tile. The two lanes of a vector work on the two halves of the text.
// Time O(rows * n / 128), for any number of rows.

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

/**
 * Writes ranges of columns that hold every end of a match within k errors, and returns their number.
 * `codes` lists the pattern's distinct codes, but for the four plain bases. `work` takes 4096 + 32 * rows bytes.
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
  const carries = work + 4096;
  const tileBytes = protein ? 64 : 16;
  const steps = min(tiles, (tiles + (rows + k + 63) / 64 + 1) / 2);
  const secondStart = tiles - steps;
  const outStart = out;
  memory.fill(work, 0, 4096 + 32 * rows);
  let firstScore = rows;
  let secondScore = rows;

  for (let step = 0; step < steps; step++) {
    const first = text + step * tileBytes;
    const second = first + secondStart * tileBytes;
    if (protein) maskResidues(first, second, masks, codes, codeCount);
    else maskBases(first, second, masks, codes, codeCount);

    // Along a row the distance rises or falls by one. Down a column, "flat" is the complement of rising.
    let rises = i64x2.splat(0);
    let falls = i64x2.splat(0);
    let carry = carries;
    for (let letter = pattern, end = pattern + rows; letter < end; letter++, carry += 32) {
      const equal = v128.load(masks + ((<usize>load<u8>(letter)) << 4));
      const flatIn = v128.load(carry);
      const dropIn = v128.load(carry, 16);
      const free = v128.or(equal, dropIn);
      const sum = i64x2.add(v128.and(free, rises), rises);
      const flat = v128.andnot(v128.or(sum, v128.or(free, rises)), falls);
      const drop = v128.and(rises, v128.or(v128.xor(sum, rises), free));
      v128.store(carry, i64x2.shr_u(flat, 63));
      v128.store(carry, i64x2.shr_u(drop, 63), 16);
      const flatLeft = v128.or(i64x2.add(flat, flat), flatIn);
      const dropLeft = v128.or(i64x2.add(drop, drop), dropIn);
      const level = v128.or(equal, falls);
      rises = v128.or(dropLeft, v128.andnot(flatLeft, level));
      falls = v128.andnot(level, flatLeft);
    }

    // The lowest distance within each byte of the last row, relative to the tile's left edge.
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

    const allowed = i64x2.replace_lane(i64x2.splat(inEveryByte(k - firstScore)), 1, inEveryByte(k - secondScore));
    const flags = i8x16.bitmask(i8x16.gt_s(lowest, allowed)) ^ 0xffff;
    if (flags != 0) out = emit(emit(out, step, flags & 0xff), secondStart + step, flags >> 8);
    firstScore += i8x16.extract_lane_s(total, 7);
    secondScore += i8x16.extract_lane_s(total, 15);
  }
  return <i32>(out - outStart) / 8;
}
