/** Wording shared by the extension and its webviews. Coordinates become 1-based and inclusive here. */
import type { Strand } from '../../server/search/query';
import type { Alphabet } from '../../server/sequence/alphabet';

const INTEGERS = new Intl.NumberFormat('en-US');

export const commas = (count: number): string => INTEGERS.format(count);

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${commas(count)} ${count === 1 ? noun : nouns}`;

/** Across the origin of a circle, the end is the smaller number. */
export const span = ({ start, end, recordLength }: { start: number; end: number; recordLength?: number }): string =>
  `${commas(start + 1)}–${commas(onCircle(end, recordLength))}`;

/** A 1-based position, brought back within its circle. */
export const onCircle = (position: number, length?: number): number =>
  length ? ((position - 1) % length) + 1 : position;

export const residues = (count: number, alphabet: Alphabet): string =>
  `${commas(count)} ${alphabet === 'dna' ? 'bp' : 'aa'}`;

export const percent = (fraction: number): string => `${Math.floor(fraction * 100)}%`;

export const strandSign = (strand: Strand): string => (strand === '+' ? '+' : '−');

export const strandName = (strand: Strand): string => `${strandSign(strand)} strand`;

/** Such as "1 exact" and "4 with 2 errors", for the counts that are not zero. */
export const errorLevels = (byErrors: number[]): { errors: number; text: string }[] =>
  byErrors.flatMap((count, errors) =>
    count ? [{ errors, text: `${commas(count)} ${errors ? `with ${plural(errors, 'error')}` : 'exact'}` }] : [],
  );

/** A name from a list, on one line. */
export const nameLabel = (name: string): string => abbreviate(name.replace(/\s+/g, ' '), 60);

export const errorCount = (errors: number): string => (errors ? plural(errors, 'error') : 'exact');

export const recordLabel = (name: string): string => abbreviate(name, 60) || '(no name)';

export const abbreviate = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)}\u00a0s`;
  return milliseconds < 0.1 ? 'under 0.1 ms' : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)}\u00a0ms`;
}

export function byChance(expected: number): string {
  if (expected < 0.01) return 'under 0.01 hits by chance';
  const rounded = Number(expected.toPrecision(2));
  return `about ${plural(rounded, 'hit')} by chance`;
}

/**
 * For the status bar, pickers and notifications, which would draw `$(icon)` and follow `[text](command:link)`.
 * A zero-width space breaks both.
 */
export const plain = (text: string): string => text.replace(/([$\]])\(/g, '$1\u200b(');

/** For Markdown: every punctuation mark loses its meaning, and no address becomes a link. */
export const plainMarkdown = (text: string): string => plain(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
