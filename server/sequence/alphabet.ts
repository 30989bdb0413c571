/**
 * Letters as codes. A code is a byte read as a set of bits, chosen so that one rule serves both alphabets:
 * a text letter matches a pattern letter when its bits lie within the pattern letter's bits.
 */

export const ALPHABETS = ['dna', 'protein'] as const;
export type Alphabet = (typeof ALPHABETS)[number];

/** The bases in the order of their two-bit numbers, which are bits 1 and 2 of their ASCII codes. */
export const BASES = 'ACTG';

const IUPAC: Record<string, string> = {
  ...{ A: 'A', C: 'C', G: 'G', T: 'T', R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC' },
  ...{ B: 'CGT', D: 'AGT', H: 'ACT', V: 'ACG', N: 'ACGT' },
};
const COMPLEMENTS = new Map([...'ACGTRYSWKMBDHVN'].map((letter, at) => [letter, 'TGCAYRSWMKVHDBN'[at]]));

function nucleotideCodes(): Map<string, number> {
  const codeOf = (bases: string): number => [...bases].reduce((code, base) => code | (1 << BASES.indexOf(base)), 0);
  return new Map(Object.entries(IUPAC).map(([letter, bases]) => [letter, codeOf(bases)]));
}

/** Each residue has four bits of eight. B, Z and J join two codes, and no third code lies within such a union. */
function proteinCodes(): Map<string, number> {
  const codes = new Map(Object.entries({ D: 0x0f, N: 0x17, E: 0xf0, Q: 0xe8, I: 0x66, L: 0x36 }));
  const unions = Object.entries({ B: 0x0f | 0x17, Z: 0xf0 | 0xe8, J: 0x66 | 0x36 });
  const free = Array.from({ length: 256 }, (_, code) => code).filter(
    (code) => countBits(code) === 4 && unions.every(([, union]) => !matches(code, union)),
  );
  [...'ACFGHKMOPRSTUVWY*'].forEach((letter, at) => codes.set(letter, free[at]));
  return new Map([...codes, ...unions, ['X', 0xff]]);
}

export function countBits(code: number): number {
  let bits = 0;
  for (let rest = code; rest; rest &= rest - 1) bits++;
  return bits;
}

export function matches(textCode: number, patternCode: number): boolean {
  return (textCode & ~patternCode) === 0;
}

export interface LetterTable {
  /** Every letter, in upper case. */
  letters: string;
  /** The code of each upper-case ASCII letter. A letter outside the alphabet has the code of N, or of X. */
  codeOf: Uint8Array;
  /** The upper-case ASCII letter of each code. */
  letterOf: Uint8Array;
}

function letterTable(codes: Map<string, number>, unknown: string): LetterTable {
  const codeOf = new Uint8Array(256).fill(codes.get(unknown)!);
  const letterOf = new Uint8Array(256);
  for (const [letter, code] of codes) {
    codeOf[letter.charCodeAt(0)] = code;
    letterOf[code] = letter.charCodeAt(0);
  }
  if (!codes.has('U')) codeOf['U'.charCodeAt(0)] = codes.get('T')!;
  return { letters: [...codes.keys()].join(''), codeOf, letterOf };
}

export const LETTER_TABLES: Record<Alphabet, LetterTable> = {
  dna: letterTable(nucleotideCodes(), 'N'),
  protein: letterTable(proteinCodes(), 'X'),
};

/** The codes of upper-case letters. */
export function encode(letters: string, alphabet: Alphabet): Uint8Array {
  const { codeOf } = LETTER_TABLES[alphabet];
  const codes = new Uint8Array(letters.length);
  for (let at = 0; at < codes.length; at++) codes[at] = codeOf[letters.charCodeAt(at)];
  return codes;
}

/** The reverse complement of upper-case IUPAC letters. */
export function reverseComplement(letters: string): string {
  let result = '';
  for (let at = letters.length - 1; at >= 0; at--) result += COMPLEMENTS.get(letters[at]) ?? 'N';
  return result;
}

/** A pairs with T and C with G, which lie two bits apart. */
export function complementCode(code: number): number {
  return ((code << 2) | (code >> 2)) & 15;
}

/** How likely a random letter of the text is to match this pattern letter. */
export function matchChance(patternCode: number, alphabet: Alphabet): number {
  if (alphabet === 'dna') return countBits(patternCode) / 4;
  return patternCode === 0xff ? 1 : (countBits(patternCode) - 3) / 20;
}

const PROTEIN_ONLY = new Uint8Array(256);
for (const letter of 'EFIJLOPQZ') PROTEIN_ONLY[letter.charCodeAt(0)] = 1;

export const RESIDUES_THAT_DECIDE_ALPHABET = 100_000;

/** Decides from a file's first residues, given as upper-case ASCII. */
export function detectAlphabet(residues: Uint8Array): Alphabet {
  const count = Math.min(residues.length, RESIDUES_THAT_DECIDE_ALPHABET);
  let proteinOnly = 0;
  for (let at = 0; at < count; at++) proteinOnly += PROTEIN_ONLY[residues[at]];
  return proteinOnly * 10 > count ? 'protein' : 'dna';
}
