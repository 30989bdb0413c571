// Rank over the Burrows-Wheeler transform (Ferragina and Manzini, 2005) in O(1), one cache line a level.
// Bases take one level. Residues take three, as a four-way wavelet matrix (Claude and Navarro, 2012; the wavelet tree
// of Kajzer and Pokrzywa, section 3.3, without pointers): each level sorts the rows by one more digit of their symbol,
// lowest first, so that a row comes out of the last level where the last-to-first mapping sends it.
import {
  BLOCK_COUNTS,
  BLOCK_HIGH,
  IS_PROTEIN,
  LEVEL_BLOCKS,
  LEVEL_BYTES,
  LEVEL_END_ROW,
  LEVEL_STARTS,
  LEVEL_TOTALS,
  REVERSE_LEVELS,
  ROWS,
  SYMBOL_CODES,
} from './layout';

export function blockOf(level: usize, row: u32): usize {
  return load<u32>(level, LEVEL_BLOCKS) + ((row >> 6) << 5);
}

export function totalsOf(level: usize, row: u32): usize {
  return load<u32>(level, LEVEL_TOTALS) + ((row >> 16) << 4);
}

export function bitsBefore(word: u64, row: u32): u32 {
  return <u32>popcnt(word & ~((<u64>-1) << row));
}

/** For each of the four digits, where the first row at or after `row` that holds it is sent. */
export function mapAll(level: usize, row: u32): v128 {
  const block = blockOf(level, row);
  const totals = totalsOf(level, row);
  const low = load<u64>(block);
  const high = load<u64>(block, BLOCK_HIGH);
  const lows = load<u32>(totals) + load<u16>(block, BLOCK_COUNTS) + bitsBefore(low, row);
  const highs = load<u32>(totals, 4) + load<u16>(block, BLOCK_COUNTS + 2) + bitsBefore(high, row);
  const both = load<u32>(totals, 8) + load<u16>(block, BLOCK_COUNTS + 4) + bitsBefore(low & high, row);
  const neither = row - lows - highs + both - u32(row > load<u32>(level, LEVEL_END_ROW));
  return i32x4.add(i32x4(neither, lows - both, highs - both, both), v128.load(level, LEVEL_STARTS));
}

export function digitAt(level: usize, row: u32): u32 {
  const block = blockOf(level, row);
  return (<u32>((load<u64>(block) >> row) & 1)) | ((<u32>((load<u64>(block, BLOCK_HIGH) >> row) & 1)) << 1);
}

/** One lane of `mapAll`. */
export function mapDigit(level: usize, row: u32, digit: u32): u32 {
  const block = blockOf(level, row);
  const totals = totalsOf(level, row);
  const lows = load<u32>(totals) + load<u16>(block, BLOCK_COUNTS);
  const highs = load<u32>(totals, 4) + load<u16>(block, BLOCK_COUNTS + 2);
  const both = load<u32>(totals, 8) + load<u16>(block, BLOCK_COUNTS + 4);
  const neither = (row & ~63) - lows - highs + both - u32(row > load<u32>(level, LEVEL_END_ROW));
  const before = select(select(both, highs - both, digit & 1), select(lows - both, neither, digit & 1), digit & 2);
  const same = (load<u64>(block) ^ (<u64>(digit & 1) - 1)) & (load<u64>(block, BLOCK_HIGH) ^ (<u64>(digit >> 1) - 1));
  return load<u32>(level + digit * 4, LEVEL_STARTS) + before + bitsBefore(same, row);
}

export function levelCount(): u32 {
  return load<u32>(IS_PROTEIN) ? 3 : 1;
}

export function mapSymbol(levels: usize, row: u32, symbol: u32): u32 {
  for (let left = levelCount(); left > 0; left--, levels += LEVEL_BYTES, symbol >>= 2) {
    row = mapDigit(levels, row, symbol & 3);
  }
  return row;
}

/** The row of the suffix that starts one letter earlier. */
export function stepBack(levels: usize, row: u32): u32 {
  for (let left = levelCount(); left > 0; left--, levels += LEVEL_BYTES) {
    row = mapDigit(levels, row, digitAt(levels, row));
  }
  return row;
}

/** Writes (first row, size) at `children + 8 * symbol` for each residue in rows `from` to `to`. Returns their set. */
export function listResidues(level: usize, from: u32, to: u32, symbol: u32, shift: u32, children: usize): u32 {
  if (shift == 6) {
    store<u32>(children + symbol * 8, from);
    store<u32>(children + symbol * 8, to - from, 4);
    return 1 << symbol;
  }
  let present: u32 = 0;
  for (let digit: u32 = 0, left = to - from; left > 0; digit++) {
    const first = mapDigit(level, from, digit);
    const last = mapDigit(level, to, digit);
    if (first == last) continue;
    present |= listResidues(level + LEVEL_BYTES, first, last, symbol | (digit << shift), shift + 2, children);
    left -= last - first;
  }
  return present;
}

/**
 * How many of the codes, from the first, occur together in the text. An ambiguous code stops the count, and then the
 * result is complemented, since a longer run may occur.
 */
export function exactRun(codes: usize, length: i32): i32 {
  const protein = load<u32>(IS_PROTEIN);
  let from: u32 = 0;
  let to = load<u32>(ROWS);
  for (let at = 0; at < length; at++) {
    const code = <u32>load<u8>(codes + at);
    if (popcnt(code) != (protein ? 4 : 1)) return ~at;
    let symbol: u32 = 0;
    while (load<u8>(symbol, SYMBOL_CODES) != code) symbol++;
    from = mapSymbol(REVERSE_LEVELS, from, symbol);
    to = mapSymbol(REVERSE_LEVELS, to, symbol);
    if (from == to) return at;
  }
  return length;
}
