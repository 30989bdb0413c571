/** From lines to rows of cells. */
import { parse } from 'csv-parse/sync';
import { FileError } from '../errors';
import { DASH, PRIME } from '../sequence/pattern';
import { type Lines, placeOf } from './entry';
import { bareLetters, isComment } from './likeness';
import { MAX_ENTRY_CHARACTERS } from './limits';

/** A space stands for any run of white space. */
export const DELIMITERS = ['\t', ';', ',', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export interface Row {
  line: number;
  /** Trimmed. */
  cells: string[];
  comment: boolean;
}

/** Lists never hold this character, so it can part rows whose cells hold line breaks. */
const ROW_END = '\0';

export class RowSplitter {
  /** A row whose quoted cell goes on in the next line. */
  private open: { line: number; text: string } | undefined;
  private readonly closedCell: RegExp;
  private readonly openCell: RegExp;

  constructor(
    private readonly delimiter: Delimiter,
    private readonly listName: string,
  ) {
    this.closedCell = new RegExp(`(^|${delimiter}) *"[^"]*(?:""[^"]*)*"(?!")`, 'g');
    this.openCell = new RegExp(`(^|${delimiter}) *"`);
  }

  /** Leaves out rows that are empty. */
  push({ first, texts }: Lines): Row[] {
    const rows: Row[] = [];
    const quoted: { row: Row; text: string }[] = [];
    texts.forEach((next, at) => {
      const line = this.open?.line ?? first + at;
      const text = this.open ? `${this.open.text}\n${next}` : next;
      const row: Row = { line, cells: [], comment: isComment(text) || (text[0] === ';' && this.delimiter !== ';') };
      if (this.delimiter === ' ') row.cells = splitAtSpaces(text);
      else if (row.comment || !text.includes('"')) row.cells = text.split(this.delimiter).map((cell) => cell.trim());
      else if (this.staysOpen(text, next)) return this.keepOpen(line, text);
      else quoted.push({ row, text });
      this.open = undefined;
      rows.push(row);
    });
    if (quoted.length > 0) this.unquote(quoted);
    return rows.filter(({ cells }) => cells.some(Boolean));
  }

  finish(): void {
    if (this.open) throw this.badQuotes(this.open.line);
  }

  private staysOpen(text: string, lastLine: string): boolean {
    return !lastLine.includes('"') || this.openCell.test(text.replace(this.closedCell, '$1_'));
  }

  private keepOpen(line: number, text: string): void {
    if (text.length > MAX_ENTRY_CHARACTERS / 10) throw this.badQuotes(line);
    this.open = { line, text };
  }

  /** Many rows at a time, because starting the parser costs more than a row does. */
  private unquote(quoted: { row: Row; text: string }[]): void {
    const records = this.parseQuoted(quoted.map(({ text }) => text.trimEnd()).join(ROW_END));
    if (records?.length !== quoted.length) {
      if (quoted.length === 1) throw this.badQuotes(quoted[0].row.line);
      return quoted.forEach((one) => this.unquote([one]));
    }
    quoted.forEach(({ row }, at) => {
      row.cells = records[at].map((cell) => cell.trim());
      row.comment = isComment(row.cells[0]);
    });
  }

  private parseQuoted(text: string): string[][] | undefined {
    const { delimiter } = this;
    // Trimming would take the tabs of empty cells too.
    const trim = delimiter !== '\t';
    try {
      return parse(text, { delimiter, trim, record_delimiter: ROW_END, relax_quotes: true, relax_column_count: true });
    } catch {
      return undefined;
    }
  }

  private badQuotes(line: number): FileError {
    return new FileError(`${placeOf(this.listName, line)}: a quotation mark is never closed. Close or remove it.`);
  }
}

/** Sequences are printed in codons, and in blocks of four, five or ten. */
const BLOCK_SIZES = [3, 4, 5, 10];

/** What stands between the letters and their 5' or 3', which belong in one cell. */
const JOINT = `(?: ?${DASH} ?| )`;
const BESIDE_END_MARK = new RegExp(`(?<=(?:^|\\s)5${PRIME})${JOINT}|${JOINT}(?=3${PRIME}(?:\\s|$))`, 'g');

function splitAtSpaces(text: string): string[] {
  if (/^[A-Za-z]+$/.test(text)) return [text];
  const words =
    text
      .replace(/\s#\s.*/, '')
      .replace(BESIDE_END_MARK, '-')
      .match(/"[^"]*"|\S+/g) ?? [];
  const cells: string[] = [];
  let blockSize = 0;
  for (const word of words) {
    const letters = bareLetters(word);
    const size = /^([ACGTURYSWKMBDHVNI]+|[acgturyswkmbdhvni]+)$/.test(letters) ? letters.length : Infinity;
    const continues = size <= blockSize;
    if (continues) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word.replace(/^"(.*)"$/, '$1').trim());
    blockSize = BLOCK_SIZES.includes(size) && (!continues || size === blockSize) ? size : 0;
  }
  return cells;
}
