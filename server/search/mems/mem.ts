import type { Strand } from '../query';

export const DEFAULT_MIN_LENGTH = 20;

export interface MemOptions {
  /** Default: 20. */
  minLength?: number;
  /** Only matches that occur once in the reference, and once in their strand of their query record. */
  unique?: boolean;
  /** For a file against itself: leave out each stretch's match with itself. */
  skipDiagonal?: boolean;
}

/** A maximal exact match. Records are numbered from 0; starts are zero-based, on the records as written. */
export interface Mem {
  reference: number;
  referenceStart: number;
  query: number;
  queryStart: number;
  length: number;
  /** On `-`, the reference matches the reverse complement of the query's stretch. */
  strand: Strand;
}
