/** Tables, and lists of one sequence a line, which are tables of one column. */
import { UsageError } from '../errors';
import { type Lines, type ListContext, type ListEntry, type ListParser, placeOf } from './entry';
import { holdsNucleotideRun, isComment, looksLikeNucleotides } from './likeness';
import { type Delimiter, DELIMITERS, type Row, RowSplitter } from './rows';
import { findLayout, type TableLayout } from './table-layout';

/** The layout is judged from this many rows. */
const SAMPLE_ROWS = 200;

/** The one that most rows have; of equals, the one least likely to stand within a cell. */
function findDelimiter(texts: string[]): Delimiter {
  const written = texts.filter((text) => text.trim() && !isComment(text) && !/^;[^;]*$/.test(text));
  const withSequence = written.filter(holdsNucleotideRun);
  const lines = (withSequence.length > 0 ? withSequence : written)
    .slice(0, SAMPLE_ROWS)
    .map((text) => text.replace(/"[^"]*"/g, '_').trim());
  const counts = DELIMITERS.map((mark) => (mark === ' ' ? 0 : lines.filter((text) => text.includes(mark)).length));
  const most = Math.max(...counts);
  return most > 0 && most * 2 >= lines.length ? DELIMITERS[counts.indexOf(most)] : ' ';
}

export class TableListParser implements ListParser {
  private readonly splitter: RowSplitter;
  private layout: TableLayout | undefined;

  /** `opening` holds the first lines, which are also the first to be pushed. */
  constructor(
    opening: string[],
    private readonly context: ListContext,
  ) {
    this.splitter = new RowSplitter(findDelimiter(opening), context.listName);
  }

  push(lines: Lines): ListEntry[] {
    const rows = this.splitter.push(lines);
    const start = rows.findIndex(({ comment }) => !comment);
    if (start < 0) return [];
    if (!this.layout || this.layout.firstLine === Infinity)
      this.layout = findLayout(rows.slice(0, start + SAMPLE_ROWS), this.context);
    const { layout } = this;
    const entries: ListEntry[] = [];
    for (const row of rows) {
      if (row.comment || row.line < layout.firstLine || !this.holdsSequence(row, layout)) continue;
      const name = layout.name === undefined ? undefined : row.cells[layout.name]?.replace(/\s+/g, ' ') || undefined;
      const entry: ListEntry = { name, sequence: row.cells[layout.sequence], line: row.line };
      if (layout.mate !== undefined) entry.mate = row.cells[layout.mate] ?? '';
      entries.push(entry);
    }
    return entries;
  }

  finish(): ListEntry[] {
    this.splitter.finish();
    return [];
  }

  private holdsSequence({ cells, line }: Row, { sequence, width, header }: TableLayout): boolean {
    const cell = cells[sequence] ?? '';
    // Tables that were joined repeat their header.
    if (cell && cell === header?.cells[sequence]) return false;
    const strayed = cell.length < 6 && !looksLikeNucleotides(cell, 4) && cells.some(holdsNucleotideRun);
    if (strayed || (cells.length > width && cells.slice(width).some((extra) => looksLikeNucleotides(extra, 2)))) {
      throw new UsageError(
        `${placeOf(this.context.listName, line)}: this row has a sequence outside column ${sequence + 1}, ` +
          'where the other rows have theirs. Give every row the same columns.',
      );
    }
    if (!cell) this.context.warn(line, `This row has no sequence in column ${sequence + 1}, and is left out.`);
    return cell !== '';
  }
}
