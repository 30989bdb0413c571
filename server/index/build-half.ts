/** Builds one direction of one block: sorts its suffixes, and writes the rank tables, and forwards the samples too. */
import { AddressPlan, pagesFor } from '../kernels/load';
import { sortKernels } from '../kernels/sort-kernels';
import type { Alphabet } from '../sequence/alphabet';
import { copyGroups, GROUP_LETTERS, type PackedText } from '../sequence/packed-text';
import { type IndexBlock, SYMBOL_CODES } from './fm-index';
import { type Direction, HEADER, LEVEL_HEADER_BYTES, levelBytes, sampleBytes } from './layout';

export interface BuildTask {
  text: PackedText;
  block: IndexBlock;
  direction: Direction;
  /** Shared: its one element receives the fraction done. */
  progress: Float32Array;
}

const NO_ROW = 0xffffffff;

/** The memory that a build takes beside the index: the suffix array, the text, and the samples or buckets. */
export function buildBytes(length: number, alphabet: Alphabet): number {
  return length * (alphabet === 'dna' ? 5.3 : 7);
}

/** Kept for the next block, as a memory is only given back when it is collected. */
let spare: WeakRef<WebAssembly.Memory> | undefined;

export function buildMemory(bytes: number): WebAssembly.Memory {
  const memory = spare?.deref() ?? new WebAssembly.Memory({ initial: 1 });
  memory.grow(Math.max(0, pagesFor(bytes) - pagesFor(memory.buffer.byteLength)));
  spare = new WeakRef(memory);
  return memory;
}

export function buildHalf({ text, block, direction, progress }: BuildTask): void {
  const protein = text.alphabet === 'protein';
  const rows = block.length + 1;
  const plan = new AddressPlan(64);
  const counts = plan.take(16);
  const symbols = plan.take((protein ? rows : rows >>> 2) + 2 * GROUP_LETTERS);
  const suffixes = plan.take(4 * rows + 1024);
  const buckets = plan.take(sampleBytes(rows) + 4);
  const memory = buildMemory(plan.end);
  const kernels = sortKernels(memory, (fraction) => (progress[0] = fraction));

  const reversed = direction === 'reverse';
  const firstGroup = block.start / GROUP_LETTERS;
  const endGroup = firstGroup + Math.ceil(block.length / GROUP_LETTERS);
  copyGroups(text, firstGroup, endGroup, new Int32Array(memory.buffer), (protein ? symbols : suffixes) / 4);
  if (protein) numberResidues(new Uint8Array(memory.buffer, symbols, block.length), reversed);
  else kernels.interleaveBases(suffixes, block.length, reversed, symbols);

  (protein ? kernels.sortResidues : kernels.sortBases)(symbols, suffixes + 4, block.length, buckets);

  const { layout } = block;
  const shared = new Uint8Array(block.memory.buffer);
  // The buckets are no longer needed, and the samples take their place.
  const endRow = kernels.transform(symbols, protein, suffixes, rows, buckets);
  if (!reversed) shared.set(new Uint8Array(memory.buffer, buckets, sampleBytes(rows)), layout.samples);

  // The transform fills a quarter of the suffix array, and the rest holds its next order and each level's tables.
  const spareRoom = new AddressPlan(suffixes);
  const orders = [spareRoom.take(rows + GROUP_LETTERS), spareRoom.take(rows + GROUP_LETTERS)];
  const sizes = levelBytes(rows);
  const [blocks, totals] = [spareRoom.take(sizes.blocks), spareRoom.take(sizes.totals)];
  layout[direction].forEach((level, depth) => {
    const order = orders[depth % 2];
    kernels.writeLevel(order, rows, 2 * depth, blocks, totals, counts);
    shared.set(new Uint8Array(memory.buffer, blocks, sizes.blocks), level.blocks);
    shared.set(new Uint8Array(memory.buffer, totals, sizes.totals), level.totals);
    const starts = toStarts(new Uint32Array(memory.buffer, counts, 4));
    const header = new Uint32Array(block.memory.buffer, HEADER[direction] + depth * LEVEL_HEADER_BYTES, 8);
    header.set([level.blocks, level.totals, protein ? NO_ROW : endRow, 0, ...starts]);
    // Among bases the end of the text is written as an A, and takes the first row.
    if (protein) kernels.partitionByDigit(order, rows, 2 * depth, counts, orders[1 - (depth % 2)]);
    else header[4] = 1;
  });
  progress[0] = 1;
}

function numberResidues(codes: Uint8Array, reversed: boolean): void {
  const symbolOf = new Uint8Array(256);
  SYMBOL_CODES.protein.forEach((code, symbol) => (symbolOf[code] = symbol));
  for (let at = 0; at < codes.length; at++) codes[at] = symbolOf[codes[at]];
  if (reversed) codes.reverse();
}

function toStarts(counts: Uint32Array): Uint32Array {
  for (let digit = 0, sum = 0; digit < counts.length; digit++) [counts[digit], sum] = [sum, sum + counts[digit]];
  return counts;
}
