/** What the first lines of a text say about the rest: FASTA or FASTQ, and which of them are a title. */
import { FileError } from '../errors';
import { binaryData, refuseTextFormats } from './foreign-formats';

export const OPENING_BYTES = 1 << 16;

export interface Opening {
  fastq: boolean;
  /** Lines of prose above the first header or sequence, from 0. */
  titleLines: Set<number>;
}

const IGNORED = /^\s*([;#]|$)/;
const HEADER = /^\s*>/;

function lettersOf(line: string): string {
  return line.replace(/>.*|[\s\d.-]/g, '');
}

function looksLikeNucleotides(line: string): boolean {
  const letters = lettersOf(line);
  return letters.length >= 10 && letters.replace(/[ACGTUN]/gi, '').length * 10 <= letters.length;
}

function looksLikeSequence(line: string): boolean {
  return looksLikeNucleotides(line) || /^([A-Z*-]{30,}|[a-z*-]{30,})(>|$)/.test(line.trim());
}

/** @throws FileError if the text is something else than sequences. */
export function readOpening(start: Buffer, fileName: string): Opening {
  const text = start.toString('utf8').replaceAll('\ufeff', '');
  refuseTextFormats(text, fileName);
  const lines = text.split(/\r\n?|\n/);
  const binaryLine = lines.findIndex((line) => line.includes('\0'));
  if (binaryLine >= 0) throw binaryData(fileName, binaryLine);

  const header = lines.findIndex((line) => HEADER.test(line));
  const separator = lines.findIndex((line) => line.startsWith('+'));
  const opensAsFastq = lines.find((line) => !IGNORED.test(line))?.startsWith('@');
  if (opensAsFastq && (header < 0 || (separator >= 0 && separator < header)))
    return { fastq: true, titleLines: new Set() };
  return {
    fastq: false,
    titleLines: header < 0 ? titleOfBareText(lines, fileName) : titleAbove(lines.slice(0, header)),
  };
}

/** Above a header, only what is clearly a sequence is kept, with the lines of letters that carry it on. */
function titleAbove(lines: string[]): Set<number> {
  const title = new Set<number>();
  let inSequence = false;
  lines.forEach((line, number) => {
    if (IGNORED.test(line)) return;
    inSequence = looksLikeSequence(line) || (inSequence && /^([A-Z*]*|[a-z*]*)$/.test(lettersOf(line)));
    if (!inSequence) title.add(number);
  });
  return title;
}

/** With no header, everything is kept but lines that are clearly not nucleotides above one that clearly is. */
function titleOfBareText(lines: string[], fileName: string): Set<number> {
  const written = lines.map((line, number) => ({ line, number })).filter(({ line }) => !IGNORED.test(line));
  const first = written.findIndex(({ line }) => looksLikeNucleotides(line));
  const marks = lettersOf(written.map(({ line }) => line).join('\n'));
  if (marks.replace(/[A-Z*?~]/gi, '').length * 50 > marks.length + 100 && first < 0) {
    throw new FileError(
      `${fileName} is text, but not FASTA: it has no ">" header, and its lines are not sequence letters. ` +
        'Check that it is the right file.',
    );
  }
  const above = written.slice(0, Math.max(first, 0));
  if (above.some(({ line }) => looksLikeSequence(line))) return new Set();
  return new Set(above.filter(({ line }) => /[^ACGTURYSWKMBDHVN]/i.test(lettersOf(line))).map(({ number }) => number));
}
