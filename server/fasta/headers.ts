import { isUtf8 } from 'node:buffer';
import { Column } from '../sequence/column';

/** The header lines of a file's records, without their `>` and leading spaces. */
export interface Headers {
  firstRecord: number;
  bytes: Uint8Array;
  /** Header r lies between offsets r and r + 1. */
  offsets: Float64Array;
  /** From 0; negative for letters with no header above them. */
  lines: Float64Array;
}

export interface Header {
  name: string;
  description: string;
  line: number;
}

/** UTF-8 where the bytes allow it, and otherwise Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

export function nameForEmptyHeader(record: number): string {
  return `record_${record + 1}`;
}

/** `fileStem` names a record that has no header. */
export function headerOf(headers: Headers, record: number, fileStem: string): Header {
  const at = record - headers.firstRecord;
  const line = headers.lines[at];
  if (line < 0) return { name: fileStem, description: '', line: 0 };
  const base = headers.offsets[0];
  const text = decodeText(headers.bytes.subarray(headers.offsets[at] - base, headers.offsets[at + 1] - base)).trim();
  const space = text.search(/\s/);
  if (space < 0) return { name: text || nameForEmptyHeader(record), description: '', line };
  return { name: text.slice(0, space), description: text.slice(space).trim(), line };
}

export function headerBytes({ bytes, offsets, lines }: Headers): number {
  return bytes.byteLength + offsets.byteLength + lines.byteLength;
}

export class HeadersBuilder {
  private firstRecord = 0;
  private readonly bytes = new Column<Uint8Array>(Uint8Array);
  private readonly offsets = new Column<Float64Array>(Float64Array);
  private readonly lines = new Column<Float64Array>(Float64Array);

  constructor() {
    this.offsets.push(0);
  }

  add(header: Uint8Array, length: number, line: number): void {
    this.bytes.append(header, 0, length);
    this.offsets.push(this.offsets.values[0] + this.bytes.length);
    this.lines.push(line);
  }

  snapshot(): Headers {
    const { firstRecord, bytes, offsets, lines } = this;
    return { firstRecord, bytes: bytes.view(), offsets: offsets.view(), lines: lines.view() };
  }

  forgetBefore(record: number): void {
    const count = record - this.firstRecord;
    this.bytes.dropFirst(this.offsets.values[count] - this.offsets.values[0]);
    this.offsets.dropFirst(count);
    this.lines.dropFirst(count);
    this.firstRecord = record;
  }
}
