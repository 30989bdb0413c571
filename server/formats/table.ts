/** TSV, CSV and JSON Lines: the same columns, written three ways. */
import { plainText, rememberLast, spreadsheetText } from './escape';
import { eachRow, type SearchedFile, type Writer } from './format';

export interface Column<Row> {
  heading: string;
  value(row: Row, file: SearchedFile): string | number | boolean;
  /** It comes from the user's files, so it must be escaped. */
  isName?: boolean;
}

function cellMakers<Row>(columns: Column<Row>[]): Column<Row>['value'][] {
  return columns.map(({ value, isName }) => {
    const escape = rememberLast(spreadsheetText);
    return isName ? (row, file) => escape(value(row, file) as string) : value;
  });
}

export function tsvWriter<Row>(columns: Column<Row>[]): Writer<Row> {
  const [first, ...others] = cellMakers(columns);
  return {
    header: `${columns.map(({ heading }) => heading).join('\t')}\n`,
    rows: eachRow((row, file) => {
      let line = `${first(row, file)}`;
      for (const cell of others) line += `\t${cell(row, file)}`;
      return `${line}\n`;
    }),
  };
}

/** By RFC 4180. */
export async function csvWriter<Row>(columns: Column<Row>[]): Promise<Writer<Row>> {
  const { stringify } = await import('csv-stringify/sync');
  const cells = cellMakers(columns);
  // Where a semicolon is the separator, a spreadsheet would start a new cell at one that is not quoted.
  const write = (records: string[][]): string => stringify(records, { record_delimiter: 'windows', quoted_match: ';' });
  return {
    header: write([columns.map(({ heading }) => heading)]),
    rows: (rows, file) => write(rows.map((row) => cells.map((cell) => String(cell(row, file))))),
  };
}

export function jsonLinesWriter<Row>(columns: Column<Row>[]): Writer<Row> {
  return {
    header: '',
    rows: eachRow((row, file) => {
      const object: Record<string, unknown> = {};
      for (const { heading, value } of columns) object[heading] = value(row, file);
      return `${plainText(JSON.stringify(object))}\n`;
    }),
  };
}
