/**
 * `backtrack`: BWA's search (Li and Durbin, 2009; Kajzer and Pokrzywa, section 4.1). Backward search tries every edit,
 * and drops a string once its errors, plus a lower bound on those in the rest of the pattern, exceed k. The bound counts
 * the disjoint stretches of the rest that occur nowhere in the text. Time grows exponentially with k.
 *
 * Beyond the errors that one walk allows, the pattern is cut into pieces, of which one must hold few enough.
 */
import { splitEvenly } from '../sequence/pattern';
import { errorsByPiece } from './scheme-table';
import { MAX_SEARCH_LETTERS, MAX_SEGMENT_ERRORS, type Search } from './walk/program';

/** How many letters from `from` on occur together; complemented if an ambiguous letter stopped the count. */
export type ExactRun = (from: number, to: number) => number;

/** For each prefix of the letters from `from` to `to`, the fewest errors that it can have. */
function lowerBounds(from: number, to: number, exactRun: ExactRun): number[] {
  const bounds = [0];
  for (let at = from, errors = 0; at < to;) {
    const run = exactRun(at, to);
    const length = run < 0 ? ~run : run;
    for (let letter = 0; letter < length; letter++) bounds.push(errors);
    bounds.push(run < 0 ? errors : ++errors);
    at += length + 1;
  }
  return bounds;
}

export function backtrackSearches(probeLength: number, k: number, exactRun: ExactRun): Search[] {
  const pieces = errorsByPiece(k, MAX_SEGMENT_ERRORS);
  const bounds = splitEvenly(probeLength, pieces.length);
  return pieces.map((errors, piece) => {
    const to = bounds[piece + 1];
    const from = Math.max(bounds[piece], to - MAX_SEARCH_LETTERS);
    const rest = lowerBounds(from, to, exactRun);
    const most = Array.from({ length: to - from + 1 }, (_, row) => errors - rest[to - from - row]);
    return {
      anchor: to,
      first: { from, to, goesRight: false, most, mostAfterGap: most.with(0, -1), fewestAtEnd: 0, next: [] },
    };
  });
}
