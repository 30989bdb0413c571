/** The work that searches would take on a text that is random but for some repeats, from the chance of each string that their bounds allow. */
import type { Alphabet } from '../../sequence/alphabet';
import { addLetter } from '../chance';
import type { Metric } from '../query';
import type { Search, Segment } from './program';

export interface WalkWork {
  nodes: number;
  located: number;
}

const ALPHABET_SIZES: Record<Alphabet, number> = { dna: 4, protein: 20 };

export function estimateWalk(
  searches: Search[],
  probe: Uint8Array,
  alphabet: Alphabet,
  metric: Metric,
  textLength: number,
): WalkWork {
  const work = { nodes: 0, located: 0 };

  function follow(segment: Segment, before: number[], lettersBefore: number): void {
    const { from, to, goesRight, most, fewest, fewestAtEnd, next } = segment;
    const rows = to - from;
    const chances = Array.from({ length: most[rows] + 1 }, (_, errors) => before[errors] ?? 0);
    for (let row = 1; row <= rows; row++) {
      // A string is a node if it occurs at all: always while it is short, and by its own chance once it is long.
      const strings = ALPHABET_SIZES[alphabet] ** (lettersBefore + row - 1);
      work.nodes += 1 - sum(chances) * strings * Math.expm1(-textLength / strings);
      chances.fill(0, 0, fewest?.[row] ?? 0);
      addLetter(chances, probe[goesRight ? from + row - 1 : to - row], alphabet, metric);
      chances.fill(0, most[row] + 1);
    }
    chances.fill(0, 0, fewestAtEnd);
    if (next.length === 0) work.located += (sum(chances) + repeatChance(lettersBefore + rows)) * textLength;
    for (const following of next) follow(following, chances, lettersBefore + rows);
  }

  for (const { first } of searches) follow(first, [1], 0);
  return work;
}

/** Genomes repeat themselves far beyond chance, the more so in short strings. Fitted to human chromosome X. */
function repeatChance(letters: number): number {
  return 3e-7 * (20 / letters) ** 2.5;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
