import type { AmpliconOptions } from '../../server/jobs/amplicons';
import type { PrimerPair } from '../../server/lists/primer-pairs';
import type { ListSource, MatchOptions } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import type { TypedPattern } from '../../server/sequence/pattern';
import { plural } from '../shared/format';

/** Comma-separated globs, as in VS Code's own search. */
export interface Filters {
  include?: string;
  exclude?: string;
}

export type Scope =
  | { kind: 'file'; uri: string }
  | ({ kind: 'openFiles' | 'workspace' } & Filters)
  /** Folders are searched through; files are taken as they are. */
  | ({ kind: 'folder'; uris: string[] } & Filters);

export interface HitQuestion {
  kind: 'hits';
  patterns: TypedPattern[];
  /** Where the patterns were read from. */
  list?: ListSource;
  options: SearchOptions;
  scope: Scope;
}

export interface ProductQuestion {
  kind: 'products';
  pairs: PrimerPair[];
  list?: ListSource;
  options: AmpliconOptions;
  scope: Scope;
}

export interface MatchQuestion {
  kind: 'matches';
  /** The reference. */
  scope: { kind: 'file'; uri: string };
  queryUri: string;
  options: MatchOptions;
}

export type Question = HitQuestion | ProductQuestion | MatchQuestion;

/** The serial number tells one search from the next. */
export type Query = Question & { serial: number };

/** Whether the results go by the names of their patterns or pairs. */
export function isList(question: Question): boolean {
  if (question.kind === 'matches') return false;
  const entries = question.kind === 'hits' ? question.patterns : question.pairs;
  return !!question.list || entries.length > 1 || entries[0].name !== undefined;
}

const SINGULAR = { hits: 'hit', products: 'product', matches: 'match' };

/** Such as "1 hit" or "7 products". */
export const counted = (count: number, { kind }: Question): string => plural(count, SINGULAR[kind], kind);
