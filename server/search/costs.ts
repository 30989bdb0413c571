/** What each kind of work takes, in nanoseconds on one core. Only the ratios matter; `npm run bench` tests them. */
import type { Alphabet } from '../sequence/alphabet';
import { chanceWithin } from './chance';
import type { Query } from './prepare';
import type { Method } from './query';
import { scanRows } from './scan';

/** Visiting a string of the index is a cache miss or two once the index outgrows the cache. */
export function nodeCost(blockLength: number, alphabet: Alphabet): number {
  return (blockLength < 2e7 ? 27 : 36) * (alphabet === 'dna' ? 1 : 3);
}

/** Locating an occurrence and verifying its window. A seed is extended to the right as well. */
export function candidateCost({ strands, k }: Query, method?: Method): number {
  return (method === 'seeds' ? 1200 : 450) + 4 * (strands[0].probe.length + 3 * k) * Math.ceil((k + 1) / 32);
}

/** An index method holds all of a strand's hits at once, and very many cost more each than the scan's small batches. */
export function crowding(candidates: number): number {
  return candidates > 100_000 ? 3 : 1;
}

/** Setting up a walk on one block. Backtracking finds its bounds and writes its program anew each time. */
export function walkCost({ strands }: Query, method: Method): number {
  return 3000 + (method === 'backtrack' ? strands.length * (15_000 + 300 * strands[0].probe.length) : 0);
}

const BUILD_COST_PER_LETTER = 200;

export function buildCost(textLength: number): number {
  return 2e6 + textLength * BUILD_COST_PER_LETTER;
}

function hitsCost(query: Query, textLength: number): number {
  return textLength * Math.min(40, chanceWithin(query.strands[0].probe, query) * candidateCost(query));
}

function scanCostPerLetter(alphabet: Alphabet, rows: number): number {
  return (alphabet === 'dna' ? 0.16 : 0.8) + 0.02 * rows;
}

export function scanCost(query: Query, textLength: number): number {
  const rows = scanRows(query.strands[0].probe, query.alphabet, query.k);
  const perLetter = scanCostPerLetter(query.alphabet, rows);
  return query.strands.length * (3000 + textLength * perLetter + hitsCost(query, textLength));
}

export function landauVishkinCost(query: Query, textLength: number): number {
  return query.strands.length * (3000 + textLength * 3.1 * (query.k + 1) + hitsCost(query, textLength));
}

/** A first guess, before the file is read, at whether scanning for so many patterns would cost as much as an index. */
export function mayRepayIndex(patternCount: number, k = 3): boolean {
  return patternCount * 2 * scanCostPerLetter('dna', 2 * k + 9) > BUILD_COST_PER_LETTER / 2;
}
