import type { TypedPattern } from '../sequence/pattern';

/** A pattern as it stands in a list. */
export interface ListEntry extends TypedPattern {
  /** From 0. */
  line: number;
  /** The reverse primer, in a table that has a pair on each row. */
  mate?: string;
}

export interface ListWarning {
  /** From 0. */
  line: number;
  message: string;
}

/** Each column is given by its heading, or by its number from 1. */
export interface ColumnChoice {
  nameColumn?: string;
  sequenceColumn?: string;
  forwardColumn?: string;
  reverseColumn?: string;
}

export interface ListContext {
  /** For messages. */
  listName: string;
  columns: ColumnChoice;
  /** Whether a row may hold two primers. */
  pairs: boolean;
  warn(line: number, message: string): void;
}

/** Consecutive lines, without their line breaks. */
export interface Lines {
  /** The number of the first, from 0. */
  first: number;
  texts: string[];
}

export interface ListParser {
  /** The entries that these lines complete. */
  push(lines: Lines): ListEntry[];
  finish(): ListEntry[];
}

/** `list.csv:12`, for the start of a message. */
export function placeOf(listName: string, line: number): string {
  return `${listName}:${line + 1}`;
}
