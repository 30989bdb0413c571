// Landau-Vishkin with direct comparisons (Nunes and Ayala-Rincón, 2016). For each number of errors in turn, every
// diagonal keeps the furthest row that it reaches, and slides on while letters match, a 64-bit word at a time.
// Expected time O(k n); the only memory is one row number per diagonal of the block.

function slide(text: usize, pattern: usize, row: i32, length: i32): i32 {
  let differing: u64;
  while ((differing = load<u64>(text + row) & ~load<u64>(pattern + row)) == 0 && row < length) row += 8;
  return min(row + <i32>(ctz(differing) >> 3), length);
}

/** Writes each diagonal, named by its text position at row 0, that reaches the last row. Returns their number. */
export function landauVishkin(
  text: usize,
  diagonals: i32,
  pattern: usize,
  length: i32,
  k: i32,
  reach: usize,
  out: usize,
): i32 {
  for (let diagonal = 0; diagonal < diagonals; diagonal++) {
    store<i32>(reach + diagonal * 4, slide(text + diagonal, pattern, 0, length));
  }
  store<i32>(reach + diagonals * 4, 0);
  for (let errors = 1; errors <= k; errors++) {
    let before = 0;
    let here = load<i32>(reach);
    for (let diagonal = 0; diagonal < diagonals; diagonal++) {
      const after = load<i32>(reach + diagonal * 4, 4);
      store<i32>(reach + diagonal * 4, slide(text + diagonal, pattern, max(before, max(here, after) + 1), length));
      before = here;
      here = after;
    }
  }
  let count = 0;
  for (let diagonal = 0; diagonal < diagonals; diagonal++) {
    if (load<i32>(reach + diagonal * 4) == length) store<i32>(out + 4 * count++, diagonal);
  }
  return count;
}
