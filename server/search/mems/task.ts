/**
 * Maximal exact matches after slaMEM (Fernandes and Freitas, 2014), for a range of the query: backward search with parent
 * intervals finds where they start (../../kernels/assembly/mem-starts.ts), and ./extend-match.ts finds where they end.
 * A match belongs to the range and the block that hold its start, so it is found once, and whole.
 * Time O(query letters + matches + their total length / 32) a block.
 */
import { BLOCK_OVERLAP, type FmIndex, type IndexBlock } from '../../index/fm-index';
import { HEADER, LEVEL_END_ROW } from '../../index/layout';
import { locateRows } from '../../index/locate';
import { lcpKernels } from '../../index/sampled-lcp';
import { type Scratch, withScratch } from '../../index/scratch';
import { type PackedText, recordAt, recordEnd } from '../../sequence/packed-text';
import { throwIfCancelled } from '../cancellation';
import { matchLength, trueMatches } from './extend-match';
import type { Mem } from './mem';
import { QueryStrand } from './query-strand';

export interface MemTask {
  reference: PackedText;
  index: FmIndex;
  query: PackedText;
  /** At most `MEM_RANGE_LETTERS` apart. */
  from: number;
  to: number;
  minLength: number;
  cancelled: Int32Array;
}

export const MEM_RANGE_LETTERS = 1 << 17;

/** The index is asked for no longer a string than every block's overlap holds. */
const LONGEST_SEED = BLOCK_OVERLAP - 16;

const MOST_STARTS = 200_000;

/** Where matches start in one block: on the query strand, and as rows or text positions. */
interface Starts {
  offsets: number[];
  rows: number[];
}

/** Adds the rows of an interval whose letter in the transform is not this code. */
function addRowsWithout(
  code: number,
  from: number,
  to: number,
  { layout }: IndexBlock,
  { words }: Scratch,
  rows: number[],
): void {
  const plain = code !== 0 && (code & (code - 1)) === 0;
  const base = 31 - Math.clz32(code);
  const endRow = words[(HEADER.forward + LEVEL_END_ROW) / 4];
  for (let first = from & ~31; first < to; first += 32) {
    const word = layout.forward[0].blocks / 4 + (first >>> 6) * 8 + ((first >>> 5) & 1);
    let differing = plain ? (words[word] ^ -(base & 1)) | (words[word + 2] ^ -(base >> 1)) : -1;
    if (endRow >= first && endRow < first + 32) differing |= 1 << endRow;
    for (; differing !== 0; differing &= differing - 1) {
      const row = first + 31 - Math.clz32(differing & -differing);
      if (row >= from && row < to) rows.push(row);
    }
  }
}

/** The starts at offsets `from` to `to` of a strand, or nothing if they are more than `room`. */
function findStarts(
  block: IndexBlock,
  query: QueryStrand,
  from: number,
  to: number,
  seed: number,
  room: number,
): Starts | undefined {
  return withScratch(block, (scratch) => {
    const { bytes, words, address: codes } = scratch;
    const end = Math.min(query.length, to + seed - 1);
    const out = codes + MEM_RANGE_LETTERS + 2 * BLOCK_OVERLAP;
    query.read(from - 1, end, bytes, codes);
    const count = lcpKernels(block).findMemStarts(codes, end - from + 1, to - from, seed, out);
    const starts: Starts = { offsets: [], rows: [] };
    for (let entry = out / 4; entry < out / 4 + 4 * count; entry += 4) {
      if (starts.rows.length + words[entry + 3] > room) return undefined;
      addRowsWithout(bytes[codes + words[entry] - 1], words[entry + 1], words[entry + 2], block, scratch, starts.rows);
      while (starts.offsets.length < starts.rows.length) starts.offsets.push(from - 1 + words[entry]);
    }
    return starts;
  });
}

/** In order of where they start on their strand of the query, or nothing if the range holds too many and must be cut. */
export function runMemTask({ reference, index, query, from, to, minLength, cancelled }: MemTask): Mem[] | undefined {
  const found: { place: number; position: number; mems: Mem[] }[] = [];
  const mostStarts = to - from > 1 ? MOST_STARTS : Infinity;
  for (let first = from, end; first < to; first = end) {
    const record = recordAt(query, first);
    end = Math.min(to, recordEnd(query, record));
    for (const sign of ['+', '-'] as const) {
      const strand = new QueryStrand(query, record, sign);
      const offset = strand.turn(first - strand.start, end - first);
      for (const [number, block] of index.blocks.entries()) {
        throwIfCancelled(cancelled);
        const starts = findStarts(
          block,
          strand,
          offset,
          offset + end - first,
          Math.min(minLength, LONGEST_SEED),
          mostStarts - found.length,
        );
        if (!starts) return undefined;
        const positions = Uint32Array.from(starts.rows);
        locateRows(block, positions);
        starts.offsets.forEach((start, at) => {
          throwIfCancelled(cancelled);
          const position = block.start + positions[at];
          if (position >= (index.blocks[number + 1]?.start ?? Infinity)) return;
          const startedEarlier =
            position === block.start &&
            position > 0 &&
            start > 0 &&
            matchLength(reference, position - 1, strand, start - 1, 1) > 0;
          if (startedEarlier) return;
          const mems = trueMatches(
            reference,
            position,
            strand,
            start,
            matchLength(reference, position, strand, start),
            minLength,
          );
          found.push({ place: 2 * (strand.start + strand.turn(start, 1)) + Number(sign === '-'), position, mems });
        });
      }
    }
  }
  return found
    .sort((one, other) => one.place - other.place || one.position - other.position)
    .flatMap(({ mems }) => mems);
}
