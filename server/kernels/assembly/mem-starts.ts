// Where maximal exact matches start, by backward search with parent intervals (slaMEM, Algorithm 3). The match is never
// let grow past the least length, so each query letter takes amortized O(1) however long or repeated the matches are.
import { FORWARD_LEVELS, ROWS } from './layout';
import { parentFrom, parentInterval, parentTo } from './lcp';
import { mapDigit } from './rank';

/**
 * `codes` are those of the query; the first is only context. For each position up to `last` whose next `least` letters
 * occur in the text, in some rows without the letter before them, writes (position, first row, end row, such rows).
 * Returns the number of positions.
 */
export function findMemStarts(codes: usize, length: i32, last: i32, least: i32, out: usize): i32 {
  const rows = load<i32>(ROWS);
  let from = 0;
  let to = rows;
  let depth = 0;
  let count = 0;
  for (let at = length - 1; at >= 0; at--) {
    const code = <u32>load<u8>(codes + at);
    const plain = popcnt(code) == 1;
    const base = ctz(code);
    let first = plain ? <i32>mapDigit(FORWARD_LEVELS, from, base) : 0;
    let end = plain ? <i32>mapDigit(FORWARD_LEVELS, to, base) : 0;
    if (depth == least && at < last && end - first < to - from) {
      v128.store(out + 16 * count++, i32x4(at + 1, from, to, to - from - (end - first)));
    }
    while (plain && first == end && depth > 0) {
      depth = parentInterval(from, to, 0);
      from = parentFrom;
      to = parentTo;
      first = mapDigit(FORWARD_LEVELS, from, base);
      end = mapDigit(FORWARD_LEVELS, to, base);
    }
    const matched = first < end;
    from = matched ? first : 0;
    to = matched ? end : rows;
    depth = matched ? depth + 1 : 0;
    if (depth <= least) continue;
    depth = least;
    if (parentInterval(from, to, least) < least) continue;
    from = parentFrom;
    to = parentTo;
  }
  return count;
}
