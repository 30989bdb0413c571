/** What a piece of text looks like. These tests forgive typing errors, so that a mistyped sequence is reported, not skipped. */
import { DASH, PRIME } from '../sequence/pattern';

const DECORATION = new RegExp(`/[^/\\s]*/|[53]\\s*${PRIME}|${DASH}|[*\\s]`, 'g');

/** The cell without supplier tags, end marks, bonds and spaces. */
export function bareLetters(cell: string): string {
  return cell.replace(DECORATION, '');
}

/** "Strand", "HindIII" and "BamHI" are all spelled in IUPAC codes, so being valid is not enough. */
export function looksLikeNucleotides(cell: string, shortest: number): boolean {
  const letters = bareLetters(cell);
  if (letters.length < shortest || (letters.length < 8 && /^[A-Z][a-z]|\d/.test(letters))) return false;
  const plainShare = letters.replace(/[^ACGTUN]/gi, '').length / letters.length;
  return plainShare >= 0.75 || (plainShare >= 0.3 && /^[ACGTURYSWKMBDHVN]+$/.test(letters));
}

export function looksLikePeptide(cell: string): boolean {
  return /^[A-Z*]{5,}$/.test(cell.replace(/\s/g, ''));
}

/** Long enough that it can hardly be anything else. */
export function holdsNucleotideRun(text: string): boolean {
  return /[ACGTU]{10}/i.test(text);
}

export function isComment(text: string): boolean {
  // "#1" in the first cell numbers a row.
  return /^\s*#(?!\d+([\t,;]|$))/.test(text);
}

export function isBlankOrComment(text: string): boolean {
  return /^\s*([#;]|$)/.test(text);
}
