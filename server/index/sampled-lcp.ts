/**
 * The sampled LCP structure of a block of bases (see ../kernels/assembly/lcp.ts). It is built when matches are first
 * asked for, and lies after the block's scratch areas, in memory grown for it.
 */
import { type IndexKernels, indexKernels } from '../kernels/index-kernels';
import { AddressPlan, pagesFor } from '../kernels/load';
import { sortKernels } from '../kernels/sort-kernels';
import { copyGroups, GROUP_LETTERS, type PackedText } from '../sequence/packed-text';
import { buildMemory } from './build-half';
import { readContainer, type ReadControl, UnfitFile, writeContainer } from './container';
import type { FmIndex, IndexBlock } from './fm-index';
import { locateRows } from './locate';

export type LcpSize = NonNullable<IndexBlock['lcp']>;

export interface LcpTask {
  text: PackedText;
  block: IndexBlock;
}

/** What a build takes at its peak, and what stays on real genomes, in bytes a base. */
export const LCP_BYTES_PER_BASE = { building: 9.5, kept: 2.7 };

function placeLcp(
  { layout }: IndexBlock,
  size: LcpSize,
): { blocks: number; samples: number; overflows: number; end: number } {
  const plan = new AddressPlan(layout.bytes);
  const blocks = plan.take(Math.ceil(layout.rows / 64) * 16);
  return { blocks, samples: plan.take(2 * size.samples), overflows: plan.take(4 * size.overflows + 16), end: plan.end };
}

export function lcpBytes(block: IndexBlock): number {
  return block.lcp ? placeLcp(block, block.lcp).end - block.layout.bytes : 0;
}

/** The structure's bytes in the block's memory, which grows to hold them. */
function roomFor(block: IndexBlock, size: LcpSize): Uint8Array {
  const { blocks, end } = placeLcp(block, size);
  // Growing by nothing also shows this thread what another has grown.
  block.memory.grow(Math.max(0, pagesFor(end) - block.memory.grow(0)));
  return new Uint8Array(block.memory.buffer, blocks, end - blocks);
}

/** This thread's kernels, pointed at the block's structure. */
export function lcpKernels(block: IndexBlock): IndexKernels {
  const kernels = indexKernels(block.memory);
  const { blocks, samples, overflows } = placeLcp(block, block.lcp!);
  kernels.useLcp(blocks, samples, overflows);
  return kernels;
}

export function buildLcp({ text, block }: LcpTask): LcpSize {
  const { rows } = block.layout;
  const plan = new AddressPlan(64);
  const counts = plan.take(8);
  const symbols = plan.take(rows / 4 + GROUP_LETTERS);
  const [lcp, targets] = [plan.take(4 * rows + GROUP_LETTERS), plan.take(4 * rows + GROUP_LETTERS)];
  const blocks = plan.take(rows / 4 + GROUP_LETTERS);
  // Only a text of one long repeat touches all of this.
  const overflows = plan.take(8 * rows);
  const memory = buildMemory(plan.end);
  const kernels = sortKernels(memory, () => undefined);

  const firstGroup = block.start / GROUP_LETTERS;
  copyGroups(
    text,
    firstGroup,
    firstGroup + Math.ceil(block.length / GROUP_LETTERS),
    new Int32Array(memory.buffer),
    lcp / 4,
  );
  kernels.interleaveBases(lcp, block.length, false, symbols);
  const suffixes = new Uint32Array(memory.buffer, lcp, rows);
  for (let row = 0; row < rows; row++) suffixes[row] = row;
  locateRows(block, suffixes);
  kernels.longestCommonPrefixes(symbols, block.length, lcp, targets);
  kernels.linkCorners(lcp, rows, targets);
  kernels.writeCorners(lcp, targets, rows, blocks, lcp, overflows, counts);

  const [samples, overflowCount] = new Uint32Array(memory.buffer, counts, 2);
  const size = { samples, overflows: overflowCount };
  const room = roomFor(block, size);
  const place = placeLcp(block, size);
  room.set(new Uint8Array(memory.buffer, blocks, Math.ceil(rows / 64) * 16));
  room.set(new Uint8Array(memory.buffer, lcp, 2 * samples), place.samples - place.blocks);
  room.set(new Uint8Array(memory.buffer, overflows, 4 * overflowCount), place.overflows - place.blocks);
  return size;
}

interface Manifest {
  blockLengths: number[];
  sizes: LcpSize[];
}

export function saveLcp(path: string, { blocks }: FmIndex, signal: AbortSignal): Promise<void> {
  const manifest: Manifest = { blockLengths: blocks.map(({ length }) => length), sizes: blocks.map(({ lcp }) => lcp!) };
  return writeContainer(
    path,
    manifest,
    blocks.map((block) => roomFor(block, block.lcp!)),
    signal,
  );
}

/** Fills the blocks' memories, and returns each block's size. @throws UnfitFile */
export function loadLcp(path: string, { blocks }: FmIndex, control: ReadControl): Promise<LcpSize[]> {
  const prepare = ({ blockLengths, sizes }: Manifest): { sections: Uint8Array[]; result: LcpSize[] } => {
    if (blockLengths.join() !== blocks.map(({ length }) => length).join()) throw new UnfitFile('it is of other blocks');
    return { sections: blocks.map((block, at) => roomFor(block, sizes[at])), result: sizes };
  };
  return readContainer(path, prepare, control);
}
