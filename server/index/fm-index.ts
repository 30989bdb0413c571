/**
 * A bidirectional FM-index over packed text, in overlapping blocks that each have a shared memory of their own.
 * Blocks bound the memory of a build, let cores build side by side, and keep rows within 32 bits.
 */
import { pagesFor } from '../kernels/load';
import { type Alphabet, BASES, encode, LETTER_TABLES } from '../sequence/alphabet';
import { GROUP_LETTERS } from '../sequence/packed-text';
import { type BlockLayout, blockLayout, HEADER } from './layout';

/** No walk spells a string this long, so each of its occurrences lies whole within a block. */
export const BLOCK_OVERLAP = 256;

/** The suffix sort needs positions below 2^28. */
export const DEFAULT_BLOCK_LETTERS: Record<Alphabet, number> = { dna: 1 << 27, protein: 1 << 26 };

/** Room to grow for the sampled LCP structure, on a text where every value overflows. */
const MOST_LCP_BYTES_PER_ROW = 10.5;

export interface BlockRange {
  start: number;
  length: number;
}

export interface IndexBlock extends BlockRange {
  memory: WebAssembly.Memory;
  layout: BlockLayout;
  /** Present once the sampled LCP structure is in the memory. */
  lcp?: { samples: number; overflows: number };
}

/** Plain data, so that it crosses threads. */
export interface FmIndex {
  alphabet: Alphabet;
  blocks: IndexBlock[];
}

/** The code of each symbol. Residues leave symbol 0 to the end of the text. */
export const SYMBOL_CODES: Record<Alphabet, Uint8Array> = {
  dna: encode(BASES, 'dna'),
  protein: Uint8Array.of(0, ...encode(LETTER_TABLES.protein.letters, 'protein')),
};

/** Blocks of equal size, each starting on a group. */
export function blockRanges(textLength: number, blockLetters: number): BlockRange[] {
  const count = Math.ceil(textLength / blockLetters);
  const stride = Math.ceil(textLength / count / GROUP_LETTERS) * GROUP_LETTERS;
  const ranges: BlockRange[] = [];
  for (let start = 0; start < textLength; start += stride) {
    ranges.push({ start, length: Math.min(stride + BLOCK_OVERLAP, textLength - start) });
  }
  return ranges;
}

export function indexBytes(ranges: BlockRange[], alphabet: Alphabet): number {
  return ranges.reduce((sum, { length }) => sum + blockLayout(length, alphabet).tableBytes, 0);
}

/** An index with room for its tables, to be built or loaded. */
export function allocateIndex(ranges: BlockRange[], alphabet: Alphabet): FmIndex {
  const blocks = ranges.map(({ start, length }) => {
    const layout = blockLayout(length, alphabet);
    const pages = pagesFor(layout.bytes);
    const memory = new WebAssembly.Memory({
      initial: pages,
      maximum: pages + pagesFor(MOST_LCP_BYTES_PER_ROW * layout.rows) + 1,
      shared: true,
    });
    new Uint32Array(memory.buffer, HEADER.rows).set([layout.rows, layout.samples, Number(alphabet === 'protein')]);
    new Uint8Array(memory.buffer, HEADER.symbolCodes).set(SYMBOL_CODES[alphabet]);
    return { start, length, memory, layout };
  });
  return { alphabet, blocks };
}

export function tablesOf({ memory, layout }: IndexBlock): Uint8Array {
  return new Uint8Array(memory.buffer, 0, layout.tableBytes);
}
