/**
 * How often a pattern matches random text. Each letter either matches or is an error, so the chances of 0, 1, ... errors
 * are the coefficients of a product of one binomial a letter. Time O(m k).
 */
import { type Alphabet, matchChance } from '../sequence/alphabet';
import { prepareQuery, type Query } from './prepare';
import type { Metric, SearchOptions } from './query';

/** An error may also be a gap, in two ways, but many such alignments spell the same text. Fitted to random text. */
const WAYS_TO_ERR: Record<Alphabet, number> = { dna: 1.93, protein: 1.6 };

/** Updates the chance of each number of errors for one more pattern letter. */
export function addLetter(chances: number[], code: number, alphabet: Alphabet, metric: Metric): void {
  const match = matchChance(code, alphabet);
  const error = (1 - match) * (metric === 'edit' ? WAYS_TO_ERR[alphabet] : 1);
  for (let errors = chances.length - 1; errors > 0; errors--) {
    chances[errors] = chances[errors] * match + chances[errors - 1] * error;
  }
  chances[0] *= match;
}

function chancesOf(codes: Uint8Array, { alphabet, metric, k }: Query): number[] {
  const chances = Array.from({ length: k + 1 }, (_, errors) => Number(errors === 0));
  for (const code of codes) addLetter(chances, code, alphabet, metric);
  return chances;
}

/** Roughly the chance that a position of random text is within k errors. It overshoots as it nears 1. */
export function chanceWithin(codes: Uint8Array, query: Query): number {
  // Past a few dozen errors only their rate matters.
  const k = Math.min(query.k, 64);
  const sample = k < query.k ? codes.subarray(0, Math.ceil((codes.length * k) / query.k)) : codes;
  return chancesOf(sample, { ...query, k }).reduce((sum, chance) => sum + chance, 0);
}

/** About how many hits random text of this length would give, for each k from 0 to `maxK`. */
export function chanceHits(
  sequence: string,
  alphabet: Alphabet,
  textLength: number,
  maxK: number,
  options: SearchOptions = {},
): number[] {
  const query = prepareQuery({ sequence, k: maxK }, alphabet, options);
  const { metric, strands } = query;
  const { codes, pam } = strands[0];
  const chances = chancesOf(codes, query);
  const places = (pam?.codes ?? new Uint8Array()).reduce((sum, code) => sum * matchChance(code, alphabet), textLength);
  // Where nearly every position is within k, about one in three is the bottom of a valley.
  const most = metric === 'edit' && !pam && options.report !== 'ends' ? 1 / 3 : 1;
  let within = 0;
  return chances.map((chance, errors) => {
    within += chance;
    const share =
      metric === 'hamming' || errors === 0 ? within : Math.max(chances[0], -most * Math.expm1(-within / most));
    return places * strands.length * share;
  });
}

/** What a letter does to tell a match from random text, in plain bases. */
export function worthOf(code: number, alphabet: Alphabet): number {
  return Math.min(1.6, -Math.log2(matchChance(code, alphabet)) / 2);
}

/** The shortest stretch of the pattern with the given worth, or all of it. */
export function stretchWorth(codes: Uint8Array, alphabet: Alphabet, wanted: number): { from: number; to: number } {
  let best = { from: 0, to: codes.length };
  for (let from = 0, to = 1, worth = 0; to <= codes.length; to++) {
    worth += worthOf(codes[to - 1], alphabet);
    while (worth - worthOf(codes[from], alphabet) >= wanted) worth -= worthOf(codes[from++], alphabet);
    if (worth >= wanted && to - from < best.to - best.from) best = { from, to };
  }
  return best;
}
