/**
 * Search schemes as data (Kucherov, Salikhov and Tsur, 2016). The pattern is cut into parts; a search takes parts in
 * an order that keeps them adjacent, with bounds on the errors so far. A scheme is complete for k if every way to spread
 * up to k errors over the parts fits one of its searches. A search may leave parts out, for the verifier to align.
 */
import { splitEvenly } from '../sequence/pattern';
import { MAX_SEGMENT_ERRORS } from './walk/program';

export interface SchemeSearch {
  order: number[];
  lower: number[];
  upper: number[];
}

export interface Scheme {
  name: string;
  parts: number;
  searches: SchemeSearch[];
}

/** The minU schemes of Renders et al. (2024), on k + 1 parts, as order/lower/upper. */
const MIN_U = [
  '0/0/0',
  '01/00/01 10/00/01',
  '012/011/022 102/000/012 210/002/012',
  '0123/0000/0133 1023/0111/0133 2310/0002/0133 3210/0113/0133',
  '01234/00222/02244 12034/00000/01244 21034/01111/01244 34210/00003/01444 43210/01114/01444',
];

function minU(k: number): Scheme {
  const searches = MIN_U[k].split(' ').map((search) => {
    const [order, lower, upper] = search.split('/').map((digits) => [...digits].map(Number));
    return { order, lower, upper };
  });
  return { name: 'minU', parts: k + 1, searches };
}

/**
 * The 01*0 seeds of Vroland et al. as a scheme on k + 2 parts: a search for each pair of exact parts with one error in
 * each part between. It then goes left, where the errors are at most as many as the parts, and last to the right.
 */
function zeroOneZero(k: number): Scheme {
  const parts = k + 2;
  const searches: SchemeSearch[] = [];
  for (let last = 1; last < parts; last++) {
    for (let first = 0; first < last; first++) {
      const order = Array.from({ length: parts }, (_, step) => (step <= last ? last - step : step));
      const lower = order.map((_, step) => Math.min(step, last - first - 1));
      const upper = order.map((part, step) => (part > last ? k : part < first ? last - 1 : lower[step]));
      searches.push({ order, lower, upper });
    }
  }
  return { name: '01*0', parts, searches };
}

/** Schemes side by side. If their k's plus one sum to more than k, k errors cannot defeat them all. */
function sideBySide(name: string, pieces: Scheme[]): Scheme {
  let parts = 0;
  const searches = pieces.flatMap((piece) => {
    const offset = parts;
    parts += piece.parts;
    return piece.searches.map((search) => ({ ...search, order: search.order.map((part) => part + offset) }));
  });
  return { name, parts, searches };
}

/** The errors that each of the fewest pieces must allow, when none may allow more than `most`. */
export function errorsByPiece(k: number, most: number): number[] {
  const bounds = splitEvenly(k + 1, Math.ceil((k + 1) / (most + 1)));
  return bounds.slice(1).map((end, piece) => end - bounds[piece] - 1);
}

/** Complete schemes for k errors, for the planner to choose from. The first is the k + 1 pigeonhole filter. */
export function schemesFor(k: number): Scheme[] {
  const schemes = new Map<number, Scheme>();
  MIN_U.forEach((_, most) => {
    const pieces = errorsByPiece(k, most);
    const name = most === 0 ? 'pigeonhole' : pieces.length === 1 ? 'minU' : `minU on ${pieces.length} pieces`;
    if (!schemes.has(pieces.length)) schemes.set(pieces.length, sideBySide(name, pieces.map(minU)));
  });
  return k > 1 && k <= MAX_SEGMENT_ERRORS ? [...schemes.values(), zeroOneZero(k)] : [...schemes.values()];
}
