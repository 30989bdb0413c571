/** What the first rows of a table say about the rest: where its data start, and what its columns hold. */
import { FileError, UsageError } from '../errors';
import { type ListContext, placeOf } from './entry';
import { bareLetters, holdsNucleotideRun, looksLikeNucleotides, looksLikePeptide } from './likeness';
import { MAX_COLUMNS } from './limits';
import type { Row } from './rows';

export interface TableLayout {
  /** Rows above this line are a title and a header. */
  firstLine: number;
  header?: Row;
  /** How many cells most rows have. */
  width: number;
  /** Columns, from 0. */
  name?: number;
  sequence: number;
  mate?: number;
}

const SEQUENCE_HEADING = /(?<![a-z])(seq(uences?|uenz|s)?|s\u00e9quence|secuencia|bases)(?![a-z])|^(oligo|primer)seq/i;
const NOT_THE_SEQUENCE = /(name|(?<![a-z])id|length|len|number|no\.?|#)$/i;
const OLIGO_HEADING = /^(primer|oligo|probe|pattern|guide|(proto)?spacer|motif|peptide|barcode|(sg|g|cr)?rna|dna)s?$/i;
const FORWARD_HEADING = /(?<![a-z])(forward|fwd|fw|left|sense)|(^|[ _-])f($|[ _-])/i;
const REVERSE_HEADING = /(?<![a-z])(reverse|rev|rv|right|antisense)|(^|[ _-])r($|[ _-])/i;
/** The best first. */
const NAME_HEADINGS = [
  /^((sequence|seq|oligo|primer|probe|pattern|guide|pair)[ _.-]?)?name$/i,
  /name$/i,
  /(^|[ _.-])id$/i,
];

/** The surest first. A column is judged by the first test that any column passes. */
const SEQUENCE_TESTS: ((cell: string) => boolean)[] = [
  (cell) => looksLikeNucleotides(cell, 6),
  (cell) => looksLikeNucleotides(cell, 2) || looksLikePeptide(cell),
  (cell) => /^[a-z*]{5,}$/.test(cell),
];

export function isSequenceHeading(cell: string): boolean {
  return OLIGO_HEADING.test(cell) || namesTheSequence(cell);
}

function namesTheSequence(heading: string): boolean {
  return SEQUENCE_HEADING.test(heading) && !NOT_THE_SEQUENCE.test(heading);
}

function isHeader({ cells }: Row): boolean {
  if (cells.some((cell) => looksLikeNucleotides(cell, 10) || /^[A-Z]{12,}$/.test(cell))) return false;
  const named = (cell: string): boolean => /^#?\s*(name|id|forward|reverse|fwd|rev)$/i.test(cell);
  return cells.some((cell) => isSequenceHeading(cell) || named(cell));
}

/** `sample` holds the first rows, comments among them. */
export function findLayout(sample: Row[], context: ListContext): TableLayout {
  const rows = sample.filter(({ comment }) => !comment);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width > MAX_COLUMNS) {
    const { line } = rows.find(({ cells }) => cells.length === width)!;
    throw new FileError(
      `${placeOf(context.listName, line)}: this row has over ${MAX_COLUMNS} columns. Put one pattern on each line.`,
    );
  }
  const columns = Array.from({ length: width }, (_, column) => column);
  const body = rows.length > 1 && isHeader(rows[0]) ? rows.slice(1) : rows;
  const found = new Set([...columnsByContent(body, columns), ...columnsByHeading(rows, columns)]);
  const candidates = columns.filter((column) => found.has(column));
  const choose = (choice: string | undefined): number | undefined => chosenColumn(choice, sample, width, context);
  const { nameColumn, sequenceColumn, forwardColumn, reverseColumn } = context.columns;
  if ((forwardColumn === undefined) !== (reverseColumn === undefined))
    throw new UsageError('Give both --forward-column and --reverse-column, or neither.', {
      inEditor: 'Name both the forward and the reverse column, or neither.',
    });
  const chosen = { sequence: choose(forwardColumn ?? sequenceColumn), mate: choose(reverseColumn) };

  const telling = chosen.sequence === undefined ? candidates : [chosen.sequence];
  const ofNucleotides = rows.some(({ cells }) =>
    telling.some((column) => looksLikeNucleotides(cells[column] ?? '', 6)),
  );
  const firstLine = rows.find((row) => telling.some((column) => isData(row, column, ofNucleotides)))?.line ?? Infinity;
  const above = sample.filter(({ line }) => line < firstLine);
  const header = findHeader(above, rows.find(({ line }) => line === firstLine)?.cells.length);
  const headings = header?.cells.map((cell) => cell.replace(/^#\s*(?=.)/, '')) ?? [];
  const { sequence, mate } =
    chosen.sequence === undefined
      ? settle(candidates, headings, rows[0], context)
      : { ...chosen, sequence: chosen.sequence };

  for (const { line, comment, cells } of above) {
    const isTitle = header !== undefined && isHeader(header) && line <= header.line && !cells.some(holdsNucleotideRun);
    if (!comment && !isTitle && !/^sep=/.test(cells[0]))
      context.warn(line, 'This line is taken for a title or a header, and is left out.');
  }
  const filled = (column: number): boolean => rows.some(({ line, cells }) => line >= firstLine && cells[column]);
  const others = columns.filter((column) => column !== sequence && column !== mate);
  const headed = NAME_HEADINGS.flatMap((heading) => others.filter((column) => heading.test(headings[column] ?? '')));
  // Spreadsheets and data frames save their row numbers under an empty heading.
  const name =
    choose(nameColumn) ??
    headed[0] ??
    others.find((column) => filled(column) && headings[column] !== '') ??
    others.find(filled);
  const widths = rows.filter(({ line }) => line >= firstLine).map(({ cells }) => cells.length);
  const usualWidth = widths.sort((one, other) => one - other)[(widths.length - 1) >> 1] ?? 0;
  return {
    firstLine,
    header,
    width: Math.max(usualWidth, headings.length, sequence + 1, (mate ?? 0) + 1),
    name,
    sequence,
    mate,
  };
}

/** A short motif under "Sequence" must not lose to a longer barcode beside it. */
function columnsByHeading(rows: Row[], columns: number[]): number[] {
  const at = rows.findIndex(isHeader);
  if (at < 0 || at === rows.length - 1) return [];
  const [headings, below] = [rows[at].cells, rows[at + 1].cells];
  return columns.filter(
    (column) => namesTheSequence(headings[column] ?? '') && SEQUENCE_TESTS.some((test) => test(below[column] ?? '')),
  );
}

function columnsByContent(rows: Row[], columns: number[]): number[] {
  if (columns.length === 1) return columns;
  for (const test of SEQUENCE_TESTS) {
    const passes = (cell = ''): boolean => test(cell) && !isSequenceHeading(cell);
    const counts = columns.map((column) => rows.filter(({ cells }) => passes(cells[column])).length);
    const most = counts.reduce((best, count) => Math.max(best, count), 0);
    if (most * 4 >= rows.length || (most > 0 && rows.length < 20))
      return columns.filter((column) => counts[column] * 2 > most);
  }
  const headed = rows.find(isHeader)?.cells ?? [];
  return columns.filter((column) => isSequenceHeading(headed[column] ?? ''));
}

/** Whether a row that has no data above it has any itself. In doubt it has, since a wrong guess is then reported. */
function isData(row: Row, column: number, ofNucleotides: boolean): boolean {
  const cell = row.cells[column] ?? '';
  if (looksLikeNucleotides(cell, 10)) return true;
  if (isSequenceHeading(cell) || /^(forward|reverse|fwd|rev|left|right|f|r)$/i.test(cell)) return false;
  const letters = bareLetters(cell);
  if (looksLikeNucleotides(cell, 2) || /^[A-Z]+$/.test(letters)) return true;
  return !isHeader(row) && (ofNucleotides ? /^[acgturyswkmbdhvn]+$/ : /^[a-z]+$/).test(letters);
}

/** A comment counts if it has a heading for each column, as in "#name,sequence". */
function findHeader(above: Row[], width: number | undefined): Row | undefined {
  const fits = ({ cells }: Row): boolean => cells.length === width;
  return (
    above.findLast((row) => !row.comment && isHeader(row)) ??
    above.findLast((row) => fits(row) && (row.comment ? isHeader(row) : row.cells.length > 1))
  );
}

function chosenColumn(
  choice: string | undefined,
  rows: Row[],
  width: number,
  context: ListContext,
): number | undefined {
  if (choice === undefined) return undefined;
  if (/^\d+$/.test(choice) && Number(choice) >= 1 && Number(choice) <= width) return Number(choice) - 1;
  const isChoice = (cell: string): boolean => cell.replace(/^#\s*/, '').toLowerCase() === choice.trim().toLowerCase();
  const column = /^\d+$/.test(choice)
    ? undefined
    : rows.find(({ cells }) => cells.some(isChoice))?.cells.findIndex(isChoice);
  if (column !== undefined) return column;
  throw new UsageError(
    `${context.listName} has no column "${choice}". Give a heading, or a number from 1 to ${width}.`,
  );
}

/** Which of the columns that could hold sequences do. */
function settle(
  candidates: number[],
  headings: string[],
  firstRow: Row,
  { listName, pairs }: ListContext,
): Pick<TableLayout, 'sequence' | 'mate'> {
  if (candidates.length === 1) return { sequence: candidates[0] };
  const headed = (test: (heading: string) => boolean): number[] => candidates.filter((at) => test(headings[at] ?? ''));
  const [forward, reverse] = [FORWARD_HEADING, REVERSE_HEADING].map((side) => headed((heading) => side.test(heading)));
  const named = headed(namesTheSequence);
  if (pairs && forward.length === 1 && reverse.length === 1 && forward[0] !== reverse[0])
    return { sequence: forward[0], mate: reverse[0] };
  if (named.length === 1) return { sequence: named[0] };
  const unnamed = headed((heading) => !NAME_HEADINGS.some((name) => name.test(heading)));
  if (unnamed.length === 1) return { sequence: unnamed[0] };
  if (pairs && unnamed.length === 2) return { sequence: unnamed[0], mate: unnamed[1] };

  const option = pairs ? '--forward-column and --reverse-column' : '--sequence-column';
  const labels = candidates.map((column) => `${column + 1}${headings[column] ? ` ("${headings[column]}")` : ''}`);
  const fault =
    labels.length > 0
      ? `columns ${labels.slice(0, -1).join(', ')} and ${labels.at(-1)} could each be the sequence`
      : 'no column looks like sequences';
  const cause = `${placeOf(listName, firstRow.line)}: ${fault}.`;
  throw new UsageError(`${cause} Choose with ${option}.`, { inEditor: `${cause} Name the column under More options.` });
}
