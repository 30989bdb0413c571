/** What is asked of a search, and what comes back. Plain data only: it crosses threads and processes. */

export const METRICS = ['edit', 'hamming'] as const;
export const STRAND_CHOICES = ['both', 'forward', 'reverse'] as const;
export const REPORT_MODES = ['sites', 'ends'] as const;
export const METHODS = ['scan', 'seeds', 'schemes', 'backtrack', 'landau-vishkin'] as const;

export type Metric = (typeof METRICS)[number];
export type StrandChoice = (typeof STRAND_CHOICES)[number];
export type ReportMode = (typeof REPORT_MODES)[number];
export type Method = (typeof METHODS)[number];
export type Strand = '+' | '-';
export type PamSide = 3 | 5;

export interface SearchOptions {
  /** The most errors a hit may have. Default: one per ten letters of each pattern, at most 3. */
  k?: number;
  /** Default: edit. */
  metric?: Metric;
  /** Default: both. Proteins have one strand. */
  strand?: StrandChoice;
  /** Default: sites. */
  report?: ReportMode;
  /** Default: auto. */
  method?: Method | 'auto';
  circular?: boolean;
  /** IUPAC letters that must match exactly, right beside the pattern. */
  pam?: string;
  /** Default: 3. */
  pamSide?: PamSide;
}

export interface Hit {
  /** The record's number in its file, from 0. Names may repeat; numbers do not. */
  record: number;
  recordName: string;
  /** Zero-based and half-open, on the record as written. Across the origin of a circle, `end` exceeds its length. */
  start: number;
  end: number;
  strand: Strand;
  errors: number;
  /** SAM's `=XID` along the forward strand, with the pattern as the read. */
  cigar: string;
  /** The text's letters in upper case, in the pattern's orientation. */
  matched: string;
  /** The text's letters at the PAM, in the pattern's orientation. */
  pam?: string;
}

/** How many candidates each stage of a search let through, over both strands. */
export interface Funnel {
  /** Occurrences of 01*0 seeds. Counted by `seeds` alone. */
  seedOccurrences: number;
  /** Text positions looked up in the index. */
  located: number;
  /** Stretches of text that the verifier aligned. */
  verified: number;
  hits: number;
}

/** What really ran for one pattern. */
export interface PatternReport {
  /** The pattern's number in the list, from 0. */
  index: number;
  name: string;
  /** Cleaned, in upper case. */
  sequence: string;
  k: number;
  method: Method;
  /** Why this method ran, as a phrase such as "no index is ready". */
  reason: string;
  funnel: Funnel;
  /** Time spent on the pattern, summed over threads. */
  milliseconds: number;
  /** The number of hits with 0, 1, ... k errors, those beyond any cap included. */
  hitsByErrors: number[];
}
