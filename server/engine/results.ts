import type { ReadWarning } from '../fasta/warnings';
import type { Hit, PatternReport } from '../search/query';

export interface PatternHit extends Hit {
  /** The pattern's number in the list, from 0. */
  pattern: number;
  patternName: string;
  /** Cleaned, in upper case. */
  patternSequence: string;
}

/** The next hits in order, and the reports of the patterns whose last hits are among them or came before. */
export interface SearchBatch {
  hits: PatternHit[];
  reports: PatternReport[];
}

export interface SearchControl {
  signal?: AbortSignal;
  /** Called while the whole is known: a file's size, or a list of patterns given as an array. */
  onProgress?(fraction: number): void;
  /** Called while a file given by its path is read into memory, or its saved index is loaded. */
  onReadProgress?(fraction: number): void;
  /** Called while a search builds the index that it needs. */
  onIndexProgress?(fraction: number): void;
  /** For a file given by its path. A dataset keeps its own warnings. */
  onWarning?(warning: ReadWarning): void;
}
