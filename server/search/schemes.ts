/**
 * `schemes`: search schemes (./scheme-table.ts) on the bidirectional index (Kajzer and Pokrzywa, section 4.2). Each
 * search starts with an exact part and admits errors only as the string grows rare, so few strings are ever visited.
 *
 * A text letter between two parts counts as an error of the part on its right, in every search alike.
 */
import type { Alphabet } from '../sequence/alphabet';
import { splitEvenly } from '../sequence/pattern';
import { stretchWorth, worthOf } from './chance';
import type { Scheme, SchemeSearch } from './scheme-table';
import { MAX_SEARCH_LETTERS, type Search, type Segment } from './walk/program';

/** Longer parts than this tell no more, even among repeats. */
const WORTH_PER_PART = 24;

/** Up to this many occurrences are verified sooner than they are followed further in the index. */
const FEW_OCCURRENCES = 2;

/** Boundaries that give each part the same worth, and at least one letter. */
function cutParts(probe: Uint8Array, alphabet: Alphabet, parts: number): number[] {
  const { from, to } = stretchWorth(probe, alphabet, parts * WORTH_PER_PART);
  const worths = Array.from(probe.subarray(from, to), (code) => worthOf(code, alphabet));
  const total = worths.reduce((sum, worth) => sum + worth, 0);
  if (total === 0) return splitEvenly(probe.length, parts);
  const bounds = [from];
  for (let at = from, sum = 0; bounds.length < parts; bounds.push(at)) {
    const wanted = (total * bounds.length) / parts;
    do sum += worths[at++ - from];
    while (at < to - (parts - bounds.length) && sum + worths[at - from] / 2 <= wanted);
  }
  return [...bounds, to];
}

function toSearch(
  { order, lower, upper }: SchemeSearch,
  bounds: number[],
  rareFrom: (errors: number) => number,
): Search {
  const goesRightAt = (step: number): boolean => order[Math.max(step, 1)] > order[0];
  const anchor = bounds[goesRightAt(0) ? order[0] : order[0] + 1];
  const segments: Segment[] = [];
  let letters = 0;
  for (let step = 0; step < order.length && letters < MAX_SEARCH_LETTERS; step++) {
    const [from, to] = bounds.slice(order[step], order[step] + 2);
    const goesRight = goesRightAt(step);
    if (segments.at(-1)?.goesRight !== goesRight) {
      const edge = goesRight ? from : to;
      const row = Math.max(0, rareFrom(upper.at(-1)!) - letters);
      const leave = { row: Math.min(row, 255), occurrences: FEW_OCCURRENCES };
      const blank = { most: [upper[step]], mostAfterGap: [-1], fewest: [0], fewestAtEnd: 0, next: [], leave };
      segments.push({ from: edge, to: edge, goesRight, ...blank });
      segments.at(-2)?.next.push(segments.at(-1)!);
    }
    const segment = segments.at(-1)!;
    const taken = Math.min(to - from, MAX_SEARCH_LETTERS - letters);
    letters += taken;
    for (let letter = 0; letter < taken; letter++) {
      if (goesRight) segment.mostAfterGap[segment.most.length - 1] = upper[step];
      if (goesRight) segment.to++;
      else segment.from--;
      segment.most.push(upper[step]);
      segment.mostAfterGap.push(goesRight || segment.from === 0 ? -1 : upper[step]);
      segment.fewest!.push(lower[step - 1] ?? 0);
    }
    segment.fewestAtEnd = taken === to - from ? lower[step] : 0;
  }
  return { anchor, first: segments[0] };
}

/** The probe must have at least as many letters as the scheme has parts. */
export function schemeSearches(scheme: Scheme, probe: Uint8Array, alphabet: Alphabet, blockLength: number): Search[] {
  const bounds = cutParts(probe, alphabet, scheme.parts);
  // A string this long seldom occurs by chance, so what still occurs is likely a hit, and will be verified anyway.
  const lettersToBeUnique = Math.log(blockLength) / Math.log(alphabet === 'dna' ? 4 : 16);
  const rareFrom = (errors: number): number => Math.ceil(lettersToBeUnique + 3 + 2.5 * errors);
  return scheme.searches.map((search) => toSearch(search, bounds, rareFrom));
}
