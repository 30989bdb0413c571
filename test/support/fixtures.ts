/** Sequences and waiting, for the server tests and the editor tests. */
import { setTimeout as sleep } from 'node:timers/promises';

export const PATTERN = 'GATTACAGGCTCAAGTCCGA';
export const ONE_SUBSTITUTION = 'GATTACAGGATCAAGTCCGA';

/** The reverse complement of the pattern without its seventh letter. */
export const REVERSE_WITH_DELETION = 'TCGGACTTGAGCCGTAATC';

/** Letters that are the same on every run. They are all A or T, so the pattern cannot occur in them by chance. */
export function filler(length: number, seed = 1) {
  const letters = Buffer.alloc(length);
  for (let at = 0, state = seed; at < length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    letters[at] = state < 0 ? 65 : 84;
  }
  return letters.toString('latin1');
}

export function record(header: string, letters: string, width = 60) {
  const lines = [`>${header}`];
  for (let at = 0; at < letters.length; at += width) lines.push(letters.slice(at, at + width));
  return `${lines.join('\n')}\n`;
}

/** Three hits within 2 errors: in `first` at 50–70 (across a line break) and 200–219, and in `second` at 10–30. */
export const SMALL =
  record(
    'first a test record',
    filler(50) + ONE_SUBSTITUTION + filler(130, 2) + REVERSE_WITH_DELETION + filler(81, 3),
  ) + record('second', filler(10, 4) + PATTERN + filler(70, 5));

export const HOSTILE_NAME = '<img/src=x>$(zap)[run](command:workbench.action.quit)**b**';

/** Repeats `check` until it stops throwing, and throws its last error after a minute. */
export async function eventually<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + 60_000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const REVERSE_PRIMER = 'CCGTTGCAGGACCTAGCGTC';
const REVERSE_SITE = 'GACGCTAGGTCCTGCAACGG';

/** The second letter of the site is the primer's last but one. */
const FLAWED_REVERSE_SITE = 'GTCGCTAGGTCCTGCAACGG';

/** Products of PATTERN and REVERSE_PRIMER: an exact one at 30–170, and one with an error at 10–90 of `flawed`. */
export const AMPLICON = PATTERN + filler(100, 2) + REVERSE_SITE;
export const TEMPLATES =
  record('exact', filler(30) + AMPLICON + filler(30, 3)) +
  record('flawed', filler(10) + PATTERN + filler(40, 2) + FLAWED_REVERSE_SITE + filler(10, 3));

/** PATTERN crosses the origin, 8 letters before it and 12 after; with REVERSE_PRIMER it makes a product of 80. */
export const PLASMID = record(
  'plasmid',
  PATTERN.slice(8) + filler(40) + REVERSE_SITE + filler(120, 2) + PATTERN.slice(0, 8),
);

/** Letters of all four kinds that are the same on every run. */
export const mixed = (length: number, seed = 1) => {
  const second = filler(length, seed + 1000);
  return filler(length, seed).replace(/./g, (letter, at) => (second[at] === 'A' ? letter : letter === 'A' ? 'C' : 'G'));
};

const reversed = (letters: string) =>
  [...letters]
    .reverse()
    .map((letter) => 'TGCA'['ACGT'.indexOf(letter)])
    .join('');

/** Two matches: 400 letters forward from 100 and 50, and 200 letters in reverse from 700 and 750. N ends each. */
export const SHARED = [mixed(400, 11), mixed(200, 12)];
export const REFERENCE = record('ref', 'N'.repeat(100) + SHARED[0] + 'N'.repeat(200) + SHARED[1] + 'N'.repeat(100));
export const QUERY = record('qry', 'N'.repeat(50) + SHARED[0] + 'N'.repeat(300) + reversed(SHARED[1]) + 'N'.repeat(50));
