/** From a list's bytes to its lines, in bounded memory. */
import { isUtf8 } from 'node:buffer';
import { FileError } from '../errors';
import type { Chunks } from '../fasta/byte-source';
import { decode } from '../fasta/decode';
import { type Lines, type ListContext, placeOf } from './entry';
import { HARMLESS_BYTES, MAX_ENTRY_CHARACTERS, MAX_EXPANSION, MAX_LIST_LINES } from './limits';

const LINE_BREAK = /\r\n?|\n/;
const [LF, CR] = [10, 13];

/** Small enough that the strings of one batch die young. */
const BATCH_BYTES = 1 << 16;

/** Western European text has few accents in a row, and none of the pairs that UTF-8 makes. */
const OTHER_CODE_PAGE = /[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]/;

export async function* linesOf(source: Chunks, { listName, warn }: ListContext): AsyncGenerator<Lines> {
  let first = 0;
  let encodingDoubted = false;
  const doubtEncoding = (at: number): void => {
    if (!encodingDoubted)
      warn(first + at, 'This line is not UTF-8, so names may come out garbled. Save the list as UTF-8.');
    encodingDoubted = true;
  };
  const checked = (bytes: Buffer): Lines => {
    const lines = { first, texts: splitLines(bytes, doubtEncoding) };
    if (bytes.includes(0)) {
      const line = first + lines.texts.findIndex((text) => text.includes('\0'));
      throw new FileError(`${placeOf(listName, line)}: this is binary data. Save the list as plain text or CSV.`);
    }
    first += lines.texts.length;
    if (first > MAX_LIST_LINES)
      throw new FileError(`${listName} has over ${MAX_LIST_LINES} lines. Split it into several lists.`);
    return lines;
  };

  let rest = Buffer.alloc(0);
  for await (const chunk of decodeWithinReason(source, listName)) {
    for (let at = 0; at < chunk.length; at += BATCH_BYTES) {
      const bytes = Buffer.concat([rest, chunk.subarray(at, at + BATCH_BYTES)]);
      // A carriage return at the very end may be half of a line break.
      const end = Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR)) + 1;
      rest = bytes.subarray(end);
      if (end > 0) yield checked(bytes.subarray(0, end));
      if (rest.length > MAX_ENTRY_CHARACTERS) throw entryTooLong(listName, first);
    }
  }
  if (rest.length > 0) yield checked(rest);
}

export function entryTooLong(listName: string, line: number): FileError {
  return new FileError(
    `${placeOf(listName, line)}: this entry has over ${MAX_ENTRY_CHARACTERS} characters, too many for a pattern. ` +
      'Check that this is the list, and not the file to search.',
  );
}

async function* decodeWithinReason(source: Chunks, listName: string): Chunks {
  let stored = 0;
  async function* counted(): Chunks {
    for await (const chunk of source) {
      stored += chunk.length;
      yield chunk;
    }
  }
  let unpacked = 0;
  for await (const chunk of decode(counted(), listName)) {
    unpacked += chunk.length;
    if (unpacked > Math.max(HARMLESS_BYTES, stored * MAX_EXPANSION)) {
      throw new FileError(
        `${listName} expands to over ${MAX_EXPANSION} times its size, which no real list does. ` +
          'If it is what you mean to search for, unpack it first.',
      );
    }
    yield chunk;
  }
}

function splitLines(bytes: Buffer, doubt: (at: number) => void): string[] {
  const texts = isUtf8(bytes)
    ? bytes
        .toString()
        .replaceAll('\ufeff', '')
        .split(bytes.includes(CR) ? LINE_BREAK : '\n')
    : bytes
        .toString('latin1')
        .split(LINE_BREAK)
        .map((text, at) => decodeLine(text, () => doubt(at)));
  if (texts.at(-1) === '') texts.pop();
  return texts;
}

/** What is not UTF-8 is taken as Excel's code page, which adds to Latin-1 the quote and dash of 5’–…–3’. */
function decodeLine(latin1: string, doubt: () => void): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  if (isUtf8(bytes)) return bytes.toString().replaceAll('\ufeff', '');
  if (OTHER_CODE_PAGE.test(latin1)) doubt();
  // Without `stream`, some Node releases decode this code page as plain Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
