import { basename } from 'node:path';
import type { Alphabet } from '../sequence/alphabet';
import type { PackedText } from '../sequence/packed-text';
import { TextBuilder } from '../sequence/text-builder';
import { type Chunks, closingOnFault, peek, STANDARD_INPUT } from './byte-source';
import { decode } from './decode';
import { type Headers, HeadersBuilder } from './headers';
import type { Layout } from './layout';
import { OPENING_BYTES, readOpening } from './opening';
import { Parser, type SequenceSink } from './parser';
import { type ReadWarning, Warnings } from './warnings';

/** What has been read from a file. */
export interface Contents {
  text: PackedText;
  headers: Headers;
  warnings: ReadWarning[];
}

export interface ReaderOptions {
  /** For messages. */
  fileName: string;
  alphabet?: Alphabet;
  /** A stream's reader can forget what it has read. */
  keep: 'whole' | 'stream';
  layout?: Layout;
}

/** The name of a record with no header: the file's, without its extension, as one word. */
export function fileStem(path: string): string {
  if (path === STANDARD_INPUT) return 'stdin';
  const name = basename(path).replace(/(?<=.)\.b?gz$/i, '');
  return name.replace(/(?<=.)\.[^.]*$/, '').replace(/\s/g, '_');
}

/** Reads bytes in any supported form into packed text. */
export class Reader implements SequenceSink {
  private readonly text: TextBuilder;
  private readonly headers = new HeadersBuilder();
  private readonly warnings = new Warnings();

  constructor(private readonly options: ReaderOptions) {
    this.text = new TextBuilder(options.alphabet, options.keep);
  }

  /** Yields what has been read so far after each chunk. After the last, `contents()` has it all. */
  async *read(source: Chunks): AsyncGenerator<Contents> {
    const { fileName, layout } = this.options;
    let unfinished = false;
    const { start, chunks } = await peek(
      decode(source, fileName, () => (unfinished = true)),
      OPENING_BYTES,
    );
    const opening = await closingOnFault(chunks, () => readOpening(start, fileName));
    const parser = new Parser(opening, this, this.warnings, fileName, layout);
    for await (const chunk of chunks) {
      parser.push(chunk);
      yield this.contents();
    }
    if (unfinished) {
      this.warnings.add(
        'incomplete-file',
        parser.line,
        'This bgzip file lacks its closing block: it may be truncated. Download or copy it again.',
      );
    }
    parser.finish();
    layout?.finish();
    this.text.finish();
    if (this.text.alphabet === 'dna' && parser.firstNonNucleotide) {
      const { line, character } = parser.firstNonNucleotide;
      this.warnings.add('unknown-letter', line, `"${character}" is not a nucleotide. Such letters count as N.`);
    }
  }

  contents(): Contents {
    return { text: this.text.snapshot(), headers: this.headers.snapshot(), warnings: this.warnings.list };
  }

  /** See `TextBuilder`. */
  reusePagesBefore(position: number): void {
    this.text.reusePagesBefore(position);
  }

  forgetBefore(position: number): void {
    this.text.forgetBefore(position);
    this.headers.forgetBefore(this.text.snapshot().firstRecord);
  }

  addRecord(start: number, header: Uint8Array, length: number, line: number): void {
    this.text.addRecord(start);
    this.headers.add(header, length, line);
  }

  addLetters(letters: Uint8Array): void {
    this.text.addLetters(letters);
  }
}
