// The verifier's exact distances. Edit distance is Myers' bit-vector algorithm (J. ACM 46, 1999), with bits along the
// pattern and, past 64 letters, only the words that can hold a value within k: expected time O(n * ceil(k / 64)).
// Both kernels write (column, distance) for each column from `first` on that is within k, and return their number.

/** For each text code, the pattern letters that it matches: `words` words at `table + code * words * 8`. */
export function prepareEditDistance(pattern: usize, length: i32, codes: usize, codeCount: i32, table: usize): void {
  const words = (length + 63) >> 6;
  for (let at = 0; at < codeCount; at++) {
    const code = v128.load8_splat(codes + at);
    const row = table + <usize>load<u8>(codes + at) * words * 8;
    for (let quarter = 0; quarter < words * 4; quarter++) {
      const within = i8x16.eq(v128.and(v128.load(pattern + quarter * 16), code), code);
      store<u16>(row + quarter * 2, i8x16.bitmask(within));
    }
  }
}

function emit(out: usize, count: i32, column: i32, distance: i32): i32 {
  store<i32>(out + count * 8, column);
  store<i32>(out + count * 8, distance, 4);
  return count + 1;
}

function inOneWord(text: usize, first: i32, columns: i32, table: usize, length: i32, k: i32, out: usize): i32 {
  const lastRow = <u64>(length - 1);
  let rises: u64 = ~0;
  let falls: u64 = 0;
  let distance = length;
  let count = 0;
  for (let column = 0; column < columns; column++) {
    const equal = load<u64>(table + ((<usize>load<u8>(text + column)) << 3));
    const level = (((equal & rises) + rises) ^ rises) | equal | falls;
    const up = falls | ~(level | rises);
    const down = rises & level;
    distance += <i32>((up >> lastRow) & 1) - <i32>((down >> lastRow) & 1);
    rises = (down << 1) | ~(level | (up << 1));
    falls = (up << 1) & level;
    if (distance <= k && column >= first) count = emit(out, count, column, distance);
  }
  return count;
}

/** A word's state is 24 bytes: its rises, its falls, and the distance in its last row. */
function resetWord(word: usize, distance: i32): void {
  store<u64>(word, ~0);
  store<u64>(word, 0, 8);
  store<i32>(word, distance, 16);
}

function advanceWord(word: usize, equal: u64, carry: i32, lastRow: u64): i32 {
  const rises = load<u64>(word);
  const falls = load<u64>(word, 8);
  const free = equal | u64(carry < 0);
  const level = (((free & rises) + rises) ^ rises) | free;
  const up = falls | ~(level | rises);
  const down = rises & level;
  const change = <i32>((up >> lastRow) & 1) - <i32>((down >> lastRow) & 1);
  const upBelow = (up << 1) | u64(carry > 0);
  store<u64>(word, (down << 1) | u64(carry < 0) | ~(equal | falls | upBelow));
  store<u64>(word, upBelow & (equal | falls), 8);
  store<i32>(word, load<i32>(word, 16) + change, 16);
  return change;
}

export function editDistances(
  text: usize,
  first: i32,
  columns: i32,
  table: usize,
  length: i32,
  k: i32,
  state: usize,
  out: usize,
): i32 {
  if (length <= 64) return inOneWord(text, first, columns, table, length, k, out);
  const last = (length - 1) >> 6;
  let active = min(k >> 6, last);
  for (let word = 0; word <= active; word++) resetWord(state + word * 24, min(length, word * 64 + 64));
  let count = 0;
  for (let column = 0; column < columns; column++) {
    // Distances never fall along a diagonal, so a value within k moves down by at most one row a column.
    const bottom = load<i32>(state + active * 24, 16);
    if (active < last && bottom <= k) {
      active++;
      resetWord(state + active * 24, bottom + min(64, length - active * 64));
    }
    const equal = table + <usize>load<u8>(text + column) * (last + 1) * 8;
    let carry = 0;
    for (let word = 0; word <= active; word++) {
      carry = advanceWord(state + word * 24, load<u64>(equal + word * 8), carry, word == last ? (length - 1) & 63 : 63);
    }
    while (active > 0 && load<i32>(state + active * 24, 16) > k + 64) active--;
    const distance = load<i32>(state + active * 24, 16);
    if (active == last && distance <= k && column >= first) count = emit(out, count, column, distance);
  }
  return count;
}

/** The pattern must be followed by sixteen bytes of 255, which match anything. */
export function hammingDistances(
  text: usize,
  first: i32,
  columns: i32,
  pattern: usize,
  length: i32,
  k: i32,
  out: usize,
): i32 {
  let count = 0;
  for (let column = max(first, length - 1); column < columns; column++) {
    const window = text + column + 1 - length;
    let distance = 0;
    for (let at = 0; at < length && distance <= k; at += 16) {
      const outside = v128.andnot(v128.load(window + at), v128.load(pattern + at));
      distance += 16 - popcnt(i8x16.bitmask(i8x16.eq(outside, i8x16.splat(0))));
    }
    if (distance <= k) count = emit(out, count, column, distance);
  }
  return count;
}
