import { reverseComplement } from '../sequence/alphabet';
import type { Hit } from '../search/query';
import type { Sequences } from './format';

/** Zero-based and half-open. On a circle it may reach past either end of the record. */
export type Region = Pick<Hit, 'record' | 'start' | 'end' | 'strand'>;

/** The region, cut wherever it crosses the origin of a circle. */
export function piecesOnCircle({ start, end }: Region, length: number): [number, number][] {
  const pieces: [number, number][] = [];
  for (let at = start; at < end;) {
    const from = ((at % length) + length) % length;
    const to = Math.min(length, from + end - at);
    pieces.push([from, to]);
    at += to - from;
  }
  return pieces;
}

/** The region's letters, read along its strand. */
export function regionLetters(sequences: Sequences, region: Region): string {
  const letters = piecesOnCircle(region, sequences.record(region.record).length)
    .map(([from, to]) => sequences.letters(region.record, from, to))
    .join('');
  return region.strand === '+' ? letters : reverseComplement(letters);
}
