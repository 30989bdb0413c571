/**
 * What the tree, the decorations, the hover and the viewer need to know about a result. They know no more than this,
 * so a new kind of result needs only a class that implements `Finding`.
 */
import type { Region } from '../../server/protocol';
import type { Strand } from '../../server/search/query';

export interface Finding extends Region {
  readonly uri: string;
  /** Unique within the file, and the same when a search is repeated. */
  readonly id: string;
  readonly recordName: string;
  /** Proteins have none. */
  readonly strand?: Strand;
  readonly errors: number;
  /** The number of its pattern or pair in their list. */
  readonly group?: number;
  /** The record's length, if it is a circle. Then `end` may exceed it. */
  readonly circle?: number;
  /** The stretches of the record that its marks lie in. */
  extent(): Region[];
  /** What to draw on the letters. */
  marks(): Mark[];
  /** What a hover shows. */
  card(): Card;
  /** The row in the tree, and its tab-separated form for the clipboard. */
  row(): Row;
}

export interface Row {
  /** Tells menus which commands apply. */
  kind: 'hit' | 'product' | 'match';
  label: string;
  description: string;
  fields: Record<string, string | number>;
  /** Shows a warning in place of the strand's arrow. */
  isFlagged?: boolean;
}

/** Names a finding in a command's argument or a webview's message. */
export interface FindingReference {
  uri: string;
  id: string;
}

export interface Mark extends Region {
  /** A `gap` covers the letter that follows the missing ones, and `between` joins two primers. */
  kind: 'body' | 'difference' | 'gap' | 'pam' | 'between';
  level: number;
  /** For a body: the strand, if this stretch ends in the arrowhead. */
  points?: Strand;
  /** A name to write beside it. */
  label?: string;
}

export interface Card {
  id: string;
  level: number;
  title: string;
  /** Short phrases, shown in one line. */
  facts: string[];
  /** Preformatted. */
  alignment: string;
  /** The text of the link to more. */
  link: string;
}

/** The theme colours of 0, 1, 2 and more errors. Each has a twin that ends in `Background`. */
export const LEVEL_COLORS = ['exactHit', 'oneErrorHit', 'twoErrorHit', 'manyErrorHit'].map((id) => `fastaFind.${id}`);

export const levelOf = (errors: number): number => Math.min(errors, LEVEL_COLORS.length - 1);

/** The findings in one of the equal stretches that a record is cut into for a map. */
export interface Bin {
  bin: number;
  count: number;
  /** Of the finding with fewest errors. */
  level: number;
  id: string;
  start: number;
  end: number;
}

export function binFindings(findings: Finding[], recordLength: number, binCount: number): Bin[] {
  const bins = new Map<number, { count: number; best: Finding }>();
  for (const finding of findings) {
    const bin = Math.min(binCount - 1, Math.floor((finding.start / recordLength) * binCount));
    const entry = bins.get(bin) ?? { count: 0, best: finding };
    entry.count++;
    if (finding.errors < entry.best.errors) entry.best = finding;
    bins.set(bin, entry);
  }
  return [...bins].map(([bin, { count, best }]) => {
    return {
      bin,
      count,
      level: levelOf(best.errors),
      id: best.id,
      start: best.start,
      end: Math.min(best.end, recordLength),
    };
  });
}
