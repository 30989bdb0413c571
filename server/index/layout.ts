/** Where the tables of one index block lie in its shared memory. ../kernels/assembly/layout.ts describes them. */
import { availableParallelism } from 'node:os';
import { AddressPlan } from '../kernels/load';
import type { Alphabet } from '../sequence/alphabet';

export const DIRECTIONS = ['forward', 'reverse'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const HEADER = {
  forward: 0,
  reverse: 96,
  rows: 192,
  samples: 196,
  isProtein: 200,
  symbolCodes: 256,
  bytes: 512,
};
export const LEVEL_HEADER_BYTES = 32;
export const LEVEL_END_ROW = 8;
export const LEVEL_COUNTS: Record<Alphabet, number> = { dna: 1, protein: 3 };

const SAMPLE_RATE = 4;

/** Each thread that searches a block borrows one of these. Pages that it never touches cost nothing. */
export const SCRATCH_BYTES = 3 << 20;
export const SCRATCH_AREAS = availableParallelism() + 4;

export interface Level {
  blocks: number;
  totals: number;
}

export interface BlockLayout extends Record<Direction, Level[]> {
  rows: number;
  samples: number;
  /** Everything before this address is the index, and is saved. */
  tableBytes: number;
  locks: number;
  scratch: number;
  bytes: number;
}

export function levelBytes(rows: number): Level {
  return { blocks: ((rows >>> 6) + 1) * 32, totals: ((rows >>> 16) + 1) * 16 };
}

export function sampleBytes(rows: number): number {
  return Math.ceil(rows / SAMPLE_RATE) * 4;
}

export function blockLayout(length: number, alphabet: Alphabet): BlockLayout {
  const rows = length + 1;
  const plan = new AddressPlan(HEADER.bytes);
  const { blocks, totals } = levelBytes(rows);
  const levels = (): Level[] =>
    Array.from({ length: LEVEL_COUNTS[alphabet] }, () => ({ blocks: plan.take(blocks), totals: plan.take(totals) }));
  const tables = { forward: levels(), reverse: levels(), samples: plan.take(sampleBytes(rows)), tableBytes: plan.end };
  const locks = plan.take(SCRATCH_AREAS * 4);
  const scratch = plan.take(SCRATCH_AREAS * SCRATCH_BYTES);
  return { rows, ...tables, locks, scratch, bytes: plan.end };
}
