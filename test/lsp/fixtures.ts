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
