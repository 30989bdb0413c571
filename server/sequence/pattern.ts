import { UsageError } from '../errors';
import { MAX_PATTERN_LENGTH } from '../limits';
import { type Alphabet, LETTER_TABLES } from './alphabet';

/** A pattern as the user gave it. The engine cleans it once the file's alphabet is known. */
export interface TypedPattern {
  /** Without a name, a pattern is named by its cleaned sequence. */
  name?: string;
  sequence: string;
}

export const PRIME = `['′’‘´\`ʹ]`;
export const DASH = '[-‐‑‒–—−]';
const SPACE = /[\s\u200b\u2060]/;

/** What surrounds the letters in catalogues, papers and order forms. */
const DECORATIONS = [
  /^\s*>[^\r\n]*[\r\n]/,
  /\/[^/\s]*\//g,
  new RegExp(`^\\s*5\\s*${PRIME}\\s*${DASH}?`),
  new RegExp(`(?:${DASH} ?)?3 ?${PRIME}\\s*$`),
];

const ALREADY_CLEAN: Record<Alphabet, RegExp> = { dna: /^[ACGTRYSWKMBDHVN]+$/, protein: /^[A-Z*]+$/ };

/**
 * The upper-case letters of a typed pattern.
 * @throws UsageError naming the first character that does not belong, and its position in `typed`.
 */
export function cleanPattern(typed: string, alphabet: Alphabet): string {
  const letters = ALREADY_CLEAN[alphabet].test(typed) ? typed : lettersOf(blankDecorations(typed), alphabet);
  if (!letters) throw new UsageError('The pattern has no letters. Type a sequence such as GAATTC.');
  if (letters.length > MAX_PATTERN_LENGTH) {
    throw new UsageError(
      `The pattern has ${letters.length} letters, and the limit is ${MAX_PATTERN_LENGTH}. ` +
        'Compare longer sequences by their maximal exact matches.',
    );
  }
  return letters;
}

/** Spaces take the place of what is removed, so that positions in errors count from the text as typed. */
function blankDecorations(typed: string): string {
  return DECORATIONS.reduce((text, mark) => text.replace(mark, (found) => ' '.repeat(found.length)), typed);
}

function lettersOf(text: string, alphabet: Alphabet): string {
  const synonyms: Record<string, string> = alphabet === 'dna' ? { U: 'T', I: 'N', '*': '' } : {};
  let letters = '';
  let position = 0;
  for (const character of text) {
    position++;
    if (SPACE.test(character)) continue;
    const upper = character <= 'z' ? character.toUpperCase() : character;
    const letter = synonyms[upper] ?? upper;
    if (!LETTER_TABLES[alphabet].letters.includes(letter)) throw strayCharacter(text, character, position, alphabet);
    letters += letter;
  }
  return letters;
}

function strayCharacter(text: string, character: string, position: number, alphabet: Alphabet): UsageError {
  const unicode = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[!-~]/.test(character)
    ? `"${character}"`
    : /\p{C}/u.test(character)
      ? unicode
      : `"${character}" (${unicode})`;
  const where = `${shown} at position ${position} of the pattern`;
  if (alphabet === 'protein') return new UsageError(`${where} is not an amino acid. Use the letters A to Z, and *.`);
  const proteinOnly = text.match(/[EFJLOPQZ]/gi)?.length ?? 0;
  if (/^[A-Z*\s]+$/i.test(text) && proteinOnly > 1) {
    const fault =
      `${where} is not a nucleotide. This looks like a protein pattern, but the file holds nucleotides: ` +
      'search a protein file';
    return new UsageError(`${fault}, or set the alphabet to protein.`, { inEditor: `${fault}.` });
  }
  return new UsageError(`${where} is not a nucleotide. Use A, C, G, T, U or an IUPAC code such as N.`);
}

/** One error per ten letters, at most three. */
export function defaultMaxErrors(patternLength: number): number {
  return Math.min(3, Math.floor(patternLength / 10));
}

/** The `parts + 1` boundaries that cut `length` letters into parts whose lengths differ by at most one. */
export function splitEvenly(length: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, part) => Math.floor((part * length) / parts));
}
