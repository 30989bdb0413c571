import type { SearchOptions } from '../../server/search/query';
import type { TypedPattern } from '../../server/sequence/pattern';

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

export interface Question {
  patterns: TypedPattern[];
  options: SearchOptions;
  scope: Scope;
}

export interface Query extends Question {
  /** Tells one search from the next. */
  serial: number;
}
