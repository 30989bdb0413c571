import { FileError } from '../errors';
import { MAX_HEADER_BYTES, MAX_RECORDS } from '../limits';
import { Column } from '../sequence/column';
import { decodeText, nameForEmptyHeader } from './headers';
import { NameSet } from './name-set';
import type { Warnings } from './warnings';

export interface RecordSink {
  /** A record starts at residue `start`. Its header is the first `length` bytes; `line` is -1 if it has none. */
  addRecord(start: number, header: Uint8Array, length: number, line: number): void;
}

const SPACE = 0x20;

/** Collects header lines, checks their names, and starts the records. */
export class RecordStarter {
  count = 0;
  private readonly header = new Column<Uint8Array>(Uint8Array);
  private readonly names = new NameSet();

  constructor(
    private readonly sink: RecordSink,
    private readonly warnings: Warnings,
    private readonly fileName: string,
  ) {}

  addToHeader(bytes: Uint8Array, from: number, to: number, line: number): void {
    if (this.header.length === 0) while (from < to && bytes[from] <= SPACE) from++;
    if (this.header.length + to - from > MAX_HEADER_BYTES) {
      throw new FileError(
        `${this.fileName}: the header on line ${line + 1} is longer than ${MAX_HEADER_BYTES} bytes. ` +
          'Check that a line break separates it from its sequence.',
      );
    }
    this.header.append(bytes, from, to);
  }

  startRecord(start: number, line: number): void {
    if (this.count === MAX_RECORDS) {
      throw new FileError(`${this.fileName} has more than ${MAX_RECORDS} records. Split it, and search the parts.`);
    }
    if (line >= 0) this.checkName(line);
    this.sink.addRecord(start, this.header.values, this.header.length, line);
    this.header.length = 0;
    this.count++;
  }

  private checkName(line: number): void {
    const { values, length } = this.header;
    let end = 0;
    while (end < length && values[end] > SPACE) end++;
    if (end === 0) {
      this.warnings.add(
        'empty-name',
        line,
        `This header has no name; the record is called ${nameForEmptyHeader(this.count)}.`,
      );
    } else if (this.warnings.wants('duplicate-name') && !this.names.add(values, end)) {
      const name = decodeText(values.subarray(0, Math.min(end, 200)));
      this.warnings.add('duplicate-name', line, `The name "${name}" is used by an earlier record. Both are searched.`);
    }
  }
}
