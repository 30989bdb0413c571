/** What a format is given, and what it gives back. Formats make text and do no I/O. */
import type { Hit, PatternReport } from '../search/query';
import type { Alphabet } from '../sequence/alphabet';

export interface NamedHit extends Hit {
  patternName: string;
  patternSequence: string;
}

/** The sequences of a file that is in memory. A dataset is one. */
export interface Sequences {
  alphabet: Alphabet;
  recordCount: number;
  record(index: number): { name: string; length: number };
  letters(record: number, start: number, end: number): string;
}

export interface SearchedFile {
  /** As the user gave it. */
  name: string;
  isLast: boolean;
  /** Present if the writer needs them. */
  sequences?: Sequences;
}

export interface FormatOptions {
  pam?: boolean;
  circular?: boolean;
  /** Letters on each side of a hit, for `fasta`. */
  flank?: number;
  /** For `pretty`. */
  colour?: boolean;
}

/** Turns rows into text. One writer serves one output. */
export interface Writer<Row> {
  header: string;
  rows(rows: Row[], file: SearchedFile): string;
}

export interface HitWriter extends Writer<NamedHit> {
  /** Whether it must look at the sequences, so that the file cannot be streamed. */
  needsSequences?: boolean;
  /** More of the header. It is called for every file before any is searched. */
  declare?(file: SearchedFile): string;
  /** Called after the pattern's last hit in this file, and before the next pattern's first. */
  endPattern?(report: PatternReport, file: SearchedFile): string;
}

/** Makes `rows` from a function that writes one. */
export function eachRow<Row>(write: (row: Row, file: SearchedFile) => string): Writer<Row>['rows'] {
  return (rows, file) => {
    let text = '';
    for (const row of rows) text += write(row, file);
    return text;
  };
}
