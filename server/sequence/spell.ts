import { WORKSPACE_LETTERS, workspace } from '../kernels/text-kernels';
import { type Alphabet, complementCode, LETTER_TABLES } from './alphabet';
import { GROUP_LETTERS, loadCodes, type PackedText } from './packed-text';

const COMPLEMENT_LETTERS = LETTER_TABLES.dna.letterOf.map((_, code, letterOf) => letterOf[complementCode(code & 15)]);
const PIECE = WORKSPACE_LETTERS - 2 * GROUP_LETTERS;
const spelled = Buffer.allocUnsafeSlow(PIECE);

/** The upper-case letters of codes in the workspace, or their reverse complement. */
export function spellCodes(address: number, length: number, alphabet: Alphabet, otherStrand: boolean): string {
  const { bytes } = workspace();
  const { letterOf } = LETTER_TABLES[alphabet];
  if (otherStrand)
    for (let at = 0; at < length; at++) spelled[length - 1 - at] = COMPLEMENT_LETTERS[bytes[address + at]];
  else for (let at = 0; at < length; at++) spelled[at] = letterOf[bytes[address + at]];
  return spelled.toString('latin1', 0, length);
}

export function spellText(text: PackedText, from: number, to: number): string {
  let letters = '';
  for (let at = from; at < to; at += PIECE) {
    const length = Math.min(PIECE, to - at);
    letters += spellCodes(loadCodes(text, at, at + length), length, text.alphabet, false);
  }
  return letters;
}
