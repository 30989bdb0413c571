/**
 * Alignments that start from a known point, by diagonal transition (Ukkonen, 1985): for each number of errors, the
 * furthest pattern letter that each diagonal reaches. Expected time O(m + e²) for e errors; memory O(e²).
 */

/** Codes to align against: `available` of them, from `bytes[origin]` on, going by `step`. */
export interface Stretch {
  bytes: Uint8Array;
  origin: number;
  available: number;
  /** With -1, both the text and the pattern are read backwards. */
  step: 1 | -1;
}

export interface Extension {
  errors: number;
  /** Text letters covered. */
  length: number;
}

const UNREACHED = -(1 << 30);

/**
 * Row e holds diagonals -e to e, and two unreached ones on each side, so that the next row reads it with no checks.
 * A diagonal is the text letters used less the pattern letters used.
 */
let furthest = new Int32Array(1024);

function middleOf(errors: number): number {
  return errors * (errors + 5) + 2;
}

function reachOf(errors: number, diagonal: number): number {
  return diagonal < -errors || diagonal > errors ? UNREACHED : furthest[middleOf(errors) + diagonal];
}

function fillRow(pattern: Uint8Array, { bytes, origin, available, step }: Stretch, errors: number): void {
  if (middleOf(errors + 1) > furthest.length) {
    const grown = new Int32Array(2 * middleOf(errors + 1));
    grown.set(furthest);
    furthest = grown;
  }
  const table = furthest;
  const { length } = pattern;
  const here = middleOf(errors);
  const above = middleOf(errors - 1);
  table[here - errors - 2] = table[here - errors - 1] = table[here + errors + 1] = table[here + errors + 2] = UNREACHED;
  for (let diagonal = -errors; diagonal <= errors; diagonal++) {
    const limit = Math.min(length, available - diagonal);
    const at = above + diagonal;
    let row = errors === 0 ? 0 : Math.min(limit, Math.max(table[at - 1], table[at] + 1, table[at + 1] + 1));
    if (row < 0) row = UNREACHED;
    else {
      let letter = step > 0 ? row : length - 1 - row;
      let text = origin + (row + diagonal) * step;
      for (; row < limit && (bytes[text] & ~pattern[letter]) === 0; letter += step, text += step) row++;
    }
    table[here + diagonal] = row;
  }
}

/**
 * Aligns the whole pattern to the start of the text with the fewest errors, if `maxErrors` allows it.
 * Of the lengths that achieve this, takes the closest to the pattern's; on a tie, the longer.
 */
export function extend(pattern: Uint8Array, text: Stretch, maxErrors: number): Extension | undefined {
  for (let errors = 0; errors <= maxErrors; errors++) {
    fillRow(pattern, text, errors);
    for (let shift = 0, middle = middleOf(errors); shift <= errors; shift++) {
      if (furthest[middle + shift] === pattern.length) return { errors, length: pattern.length + shift };
      if (furthest[middle - shift] === pattern.length) return { errors, length: pattern.length - shift };
    }
  }
  return undefined;
}

/** Like `extend`, with substitutions only. */
export function extendGapless(pattern: Uint8Array, text: Stretch, maxErrors: number): Extension | undefined {
  const { length } = pattern;
  if (text.available < length) return undefined;
  const errors = countMismatches(pattern, text.bytes, text.step > 0 ? text.origin : text.origin + 1 - length);
  return errors <= maxErrors ? { errors, length } : undefined;
}

export function countMismatches(pattern: Uint8Array, bytes: Uint8Array, origin: number): number {
  let mismatches = 0;
  for (let at = 0; at < pattern.length; at++) if (bytes[origin + at] & ~pattern[at]) mismatches++;
  return mismatches;
}

export function gaplessCigar(pattern: Uint8Array, bytes: Uint8Array, origin: number): string {
  let cigar = '';
  for (let from = 0, to = 0; from < pattern.length; from = to) {
    const same = (bytes[origin + from] & ~pattern[from]) === 0;
    while (to < pattern.length && ((bytes[origin + to] & ~pattern[to]) === 0) === same) to++;
    cigar += to - from + (same ? '=' : 'X');
  }
  return cigar;
}

/** The CIGAR of the pattern against `length` codes that are `errors` edits from it, with gaps placed leftmost. */
export function gappedCigar(
  pattern: Uint8Array,
  bytes: Uint8Array,
  origin: number,
  { errors, length }: Extension,
): string {
  const text: Stretch = { bytes, origin, available: length, step: 1 };
  for (let row = 0; row < errors; row++) fillRow(pattern, text, row);

  // Going back from the end along a diagonal for as long as that is optimal pushes every gap to the left.
  let cigar = '';
  let operation = '';
  let run = 0;
  for (let row = pattern.length, column = length, left = errors; row > 0 || column > 0;) {
    const diagonal = column - row;
    const paired = row > 0 && column > 0;
    let next = 'D';
    if (paired && (bytes[origin + column - 1] & ~pattern[row - 1]) === 0) next = '=';
    else if (paired && reachOf(left - 1, diagonal) >= row - 1) next = 'X';
    else if (row > 0 && reachOf(left - 1, diagonal + 1) >= row - 1) next = 'I';
    if (next !== '=') left--;
    if (next !== 'D') row--;
    if (next !== 'I') column--;
    if (next !== operation && run > 0) {
      cigar = run + operation + cigar;
      run = 0;
    }
    operation = next;
    run++;
  }
  return run + operation + cigar;
}
