/**
 * The requests and notifications that FASTA Find adds to the Language Server Protocol.
 * Residue coordinates are zero-based and half-open; records are numbered from 0. docs/editor-api.md describes each message.
 */
import type { IndexState } from './engine/dataset';
import type { HitFormat, MemFormat, ProductFormat } from './formats/names';
import type { Product } from './formats/products';
import type { AmpliconOptions } from './jobs/amplicons';
import type { ColumnChoice } from './lists/entry';
import type { PrimerPair } from './lists/primer-pairs';
import type { MemOptions } from './search/mems/mem';
import type { Hit, PatternReport, SearchOptions } from './search/query';
import type { Alphabet } from './sequence/alphabet';
import type { TypedPattern } from './sequence/pattern';

export * from './option-schemas';
export * from './search/mems/packed-matches';

/** Sent as `initializationOptions`, and under `settings.fastaFind` when the configuration changes. */
export interface ServerSettings {
  /** 0 leaves the budget to the engine. */
  memoryBudgetMB?: number;
  cacheSizeMB?: number;
  /** Files with more residues, in millions, are indexed only on request. */
  autoIndexLimit?: number;
}

/** A URI means the text of the open document if there is one, and otherwise the file on disk. */
export interface FileParams {
  uri: string;
}

/** The content that an answer was computed from. It starts with `disk:` or `text:`; the rest is opaque. */
export interface FileRevision extends FileParams {
  revision: string;
}

export interface Region {
  record: number;
  start: number;
  end: number;
}

export interface TextPosition {
  line: number;
  character: number;
}

export interface TextRange {
  start: TextPosition;
  end: TextPosition;
}

export interface RecordInfo {
  record: number;
  name: string;
  description: string;
  /** While the file is being read, the length so far. */
  length: number;
}

export interface WithProgress {
  workDoneToken?: string | number;
}

export interface Warning {
  /** From 0. */
  line: number;
  message: string;
}

/** What an answer says of the file that it was computed from. */
export interface SearchedFile extends FileRevision {
  /** The version of the document that was searched. Absent for a file on disk. */
  version?: number;
  alphabet: Alphabet;
  /** Absent if the file was streamed. */
  recordCount?: number;
  /** What was odd about the file. */
  warnings: Warning[];
}

export interface Totals {
  /** Counts the results beyond the limit too. */
  total: number;
  milliseconds: number;
}

export interface OnCircle {
  /** Given when the records were taken as circles. */
  recordLength?: number;
}

export interface SearchParams extends FileParams, WithProgress {
  patterns: TypedPattern[];
  options?: SearchOptions;
  /** Keep this many hits, those with fewest errors. Default: 100,000. */
  limit?: number;
}

export interface SearchHit extends Hit, OnCircle {
  /** The pattern's number in the request. */
  pattern: number;
}

export interface SearchResult extends SearchedFile, Totals {
  /** Ordered by pattern, record, start, end and strand. */
  hits: SearchHit[];
  reports: PatternReport[];
}

/** A list is `text` if that is given, and otherwise the file on disk. */
export interface ListSource {
  uri?: string;
  text?: string;
  columns?: ColumnChoice;
}

export interface ProductsParams extends FileParams, WithProgress {
  pairs: PrimerPair[];
  options?: AmpliconOptions;
  /** Keep this many products, those with fewest errors. Default: 100,000. */
  limit?: number;
}

export type PcrProduct = Omit<Product, 'sequence'> & OnCircle;

/** How many results one pattern or pair has with 0, 1, ... errors, those beyond the limit included. */
export interface Tally {
  name: string;
  byErrors: number[];
}

export interface ProductsResult extends SearchedFile, Totals {
  /** Ordered by pair, record, start, end and strand. */
  products: PcrProduct[];
  pairs: Tally[];
}

export const MAX_MATCHES = 1_000_000;

export type MatchOptions = Pick<MemOptions, 'minLength' | 'unique'>;

/** `uri` is the reference. If the query is the same file, each stretch's match with itself is left out. */
export interface MatchesParams extends FileParams, WithProgress {
  queryUri: string;
  options?: MatchOptions;
  /** Keep this many matches, the longest. Default and most: 1,000,000. */
  limit?: number;
}

export interface ComparedFile extends SearchedFile {
  /** Of its records. */
  names: string[];
  lengths: number[];
}

export interface MatchesResult extends Totals {
  reference: ComparedFile;
  query: ComparedFile;
  /** Longest first, as Base64 of the little-endian 32-bit words that `matchAt` reads. */
  matches: string;
}

export type ExportJob =
  | {
      kind: 'hits';
      uris: string[];
      patterns: TypedPattern[];
      options?: SearchOptions;
      format: HitFormat;
      flank?: number;
    }
  | { kind: 'products'; uris: string[]; pairs: PrimerPair[]; options?: AmpliconOptions; format: ProductFormat }
  | { kind: 'matches'; uri: string; queryUri: string; options?: MatchOptions; format: MemFormat };

export interface ExportParams extends WithProgress {
  job: ExportJob;
  /** The URI of the file to write. It is written whole or not at all, and never over an input. */
  output: string;
  /** More files that must not be overwritten, such as the list of patterns. */
  protectedUris?: string[];
}

export interface PreviewParams extends FileParams {
  pattern: string;
  options?: SearchOptions;
  /** Default: 8. */
  maxK?: number;
}

export interface PatternPreview {
  /** The pattern's letters, cleaned for the file's alphabet. */
  sequence: string;
  alphabet: Alphabet;
  defaultK: number;
  /** The hits expected in random text of the file's length for k = 0, 1, ... Empty while that length is unknown. */
  chanceHits: number[];
}

export interface FileStatus extends FileRevision {
  alphabet: Alphabet;
  length: number;
  recordCount: number;
  complete: boolean;
  readFraction: number;
  index: IndexState;
  /** Why the file could not be read. */
  error?: string;
}

export interface LettersParams extends FileParams, Region {
  /** Wait until the record's end is read, so that its length is final. */
  wholeRecord?: boolean;
}

export interface LettersResult extends FileRevision {
  record: RecordInfo;
  alphabet: Alphabet;
  /** Upper case, cut off at the record's end. */
  letters: string;
}

export interface ResiduePosition {
  record: RecordInfo;
  /** How many of the record's residues come before the position. */
  offset: number;
  /** How many of the file's residues do. */
  fileOffset: number;
  onResidue: boolean;
}

export interface Requests {
  'fastaFind/search': { params: SearchParams; result: SearchResult };
  'fastaFind/readPatterns': { params: ListSource; result: { patterns: TypedPattern[]; warnings: Warning[] } };
  'fastaFind/readPairs': { params: ListSource; result: { pairs: PrimerPair[]; warnings: Warning[] } };
  'fastaFind/products': { params: ProductsParams; result: ProductsResult };
  'fastaFind/matches': { params: MatchesParams; result: MatchesResult };
  'fastaFind/export': { params: ExportParams; result: { total: number } };
  'fastaFind/previewPattern': { params: PreviewParams; result: PatternPreview };
  'fastaFind/letters': { params: LettersParams; result: LettersResult };
  'fastaFind/records': {
    params: FileParams & { filter?: string; limit?: number };
    result: { records: RecordInfo[]; more: boolean };
  };
  /** Reads `record`, `record:start-end` or `start-end` (1-based, inclusive); `record` is the one meant by the last. */
  'fastaFind/location': { params: FileParams & { text: string; record?: number }; result: Region };
  'fastaFind/residues': {
    params: FileParams & { positions: TextPosition[] };
    result: { positions: (ResiduePosition | null)[] };
  };
  /** For each region, the stretches of the document that hold its residues. */
  'fastaFind/ranges': { params: FileParams & { regions: Region[] }; result: { ranges: TextRange[][] } };
  'fastaFind/buildIndex': { params: FileParams; result: FileStatus };
  'fastaFind/cancelIndex': { params: FileParams; result: null };
  'fastaFind/clearSavedIndexes': { params: object; result: { files: number; bytes: number } };
}

export interface ClientNotifications {
  /** The files on disk to keep in memory and index. Each list replaces the last. */
  'fastaFind/holdFiles': { uris: string[] };
  /** The files on disk whose next change the client wants to hear of. Each list replaces the last. */
  'fastaFind/watchFiles': { files: FileRevision[] };
}

export interface ServerNotifications {
  'fastaFind/status': FileStatus;
  'fastaFind/fileChanged': FileParams;
}

export type ParamsOf<Method extends keyof Requests> = Requests[Method]['params'];
export type ResultOf<Method extends keyof Requests> = Requests[Method]['result'];
