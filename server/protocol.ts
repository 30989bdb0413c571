/**
 * The requests and notifications that FASTA Find adds to the Language Server Protocol. Types only.
 * Residue coordinates are zero-based and half-open; records are numbered from 0. docs/editor.md describes each message.
 */
import type { IndexState } from './engine/dataset';
import type { Hit, PatternReport, SearchOptions } from './search/query';
import type { Alphabet } from './sequence/alphabet';
import type { TypedPattern } from './sequence/pattern';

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

export interface SearchParams extends FileParams {
  patterns: TypedPattern[];
  options?: SearchOptions;
  /** Keep this many hits, those with fewest errors. Default: 100,000. */
  limit?: number;
  workDoneToken?: string | number;
}

export interface SearchHit extends Hit {
  /** The pattern's number in the request. */
  pattern: number;
}

export interface SearchResult extends FileRevision {
  /** The version of the document that was searched. Absent for a file on disk. */
  version?: number;
  /** Ordered by pattern, record, start, end and strand. */
  hits: SearchHit[];
  reports: PatternReport[];
  /** Counts the hits beyond the limit too. */
  total: number;
  milliseconds: number;
  /** What was odd about the file. Lines count from 0. */
  warnings: { line: number; message: string }[];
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
