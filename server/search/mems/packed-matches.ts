/** Matches as 32-bit words, so that a million of them fit in one message. */
import type { Mem } from './mem';

export const MATCH_WORDS = 6;

export function matchAt(words: Uint32Array, index: number): Mem {
  const at = index * MATCH_WORDS;
  return {
    reference: words[at],
    referenceStart: words[at + 1],
    query: words[at + 2],
    queryStart: words[at + 3],
    length: words[at + 4],
    strand: words[at + 5] ? '-' : '+',
  };
}

export function putMatch(words: Uint32Array, index: number, mem: Mem): void {
  const at = index * MATCH_WORDS;
  words[at] = mem.reference;
  words[at + 1] = mem.referenceStart;
  words[at + 2] = mem.query;
  words[at + 3] = mem.queryStart;
  words[at + 4] = mem.length;
  words[at + 5] = mem.strand === '-' ? 1 : 0;
}
