import { headerBytes, headerOf, type Header } from '../fasta/headers';
import type { Layout, Span } from '../fasta/layout';
import type { Contents } from '../fasta/reader';
import type { ReadWarning } from '../fasta/warnings';
import type { FmIndex } from '../index/fm-index';
import { lcpBytes } from '../index/sampled-lcp';
import type { Alphabet } from '../sequence/alphabet';
import { countAtMost } from '../sequence/column';
import { type PackedText, recordAt, recordEnd, recordStart, textBytes } from '../sequence/packed-text';
import { spellText } from '../sequence/spell';
import { overBudget } from './memory-budget';
import { SearchText } from './search-text';
import type { TextOnDisk } from './text-on-disk';

export type IndexState =
  | { kind: 'none'; reason?: string }
  | { kind: 'building'; fraction: number }
  | { kind: 'ready'; source: 'built' | 'saved' };

export interface RecordInfo extends Header {
  length: number;
}

export interface DatasetOrigin {
  /** For messages. */
  name: string;
  /** Names a record that has no header. */
  stem: string;
  /** Absent for a document's text. */
  path?: string;
  alphabet?: Alphabet;
  mayUseDisk?: boolean;
  layout?: Layout;
}

/** The part of a dataset that the engine changes as it reads and indexes. */
export interface DatasetState {
  contents: Contents;
  /** Has the letters that `contents` lacks, once they have outgrown the memory budget. */
  disk?: TextOnDisk;
  complete: boolean;
  readFraction: number;
  /** The name of its saved index; known once every byte has been read. */
  cacheName?: string;
  index?: FmIndex;
  indexState: IndexState;
}

/** The sequences of one file or document. While it is being read, it describes what has been read so far. */
export class Dataset {
  /** Settles when it is fully read. */
  readonly ready: Promise<void>;
  /** Aborts when it is closed. */
  readonly signal: AbortSignal;
  lastUsed = performance.now();
  private readonly closer = new AbortController();
  private readonly listeners = new Set<() => void>();
  private readonly empty: Contents;

  constructor(
    readonly origin: DatasetOrigin,
    public state: DatasetState,
    read: (dataset: Dataset) => Promise<void>,
  ) {
    this.signal = this.closer.signal;
    this.empty = state.contents;
    this.ready = read(this);
    // Whoever needs the content awaits it, and hears of a fault then.
    this.ready.catch(() => undefined);
  }

  get name(): string {
    return this.origin.name;
  }

  get complete(): boolean {
    return this.state.complete;
  }

  get readFraction(): number {
    return this.state.readFraction;
  }

  get indexState(): IndexState {
    return this.state.indexState;
  }

  get alphabet(): Alphabet {
    return this.state.contents.text.alphabet;
  }

  get length(): number {
    return this.state.contents.text.length;
  }

  get recordCount(): number {
    return this.complete || this.length > 0 ? this.state.contents.text.recordStarts.length : 0;
  }

  /** Whether its letters wait in a temporary file. It can then be read and searched, but not indexed or compared. */
  get isOnDisk(): boolean {
    return this.state.disk !== undefined;
  }

  get warnings(): ReadWarning[] {
    return this.state.contents.warnings;
  }

  get textBytes(): number {
    const { text, headers } = this.state.contents;
    return (
      textBytes(this.isOnDisk ? { ...text, pages: [] } : text) + headerBytes(headers) + (this.origin.layout?.bytes ?? 0)
    );
  }

  get indexBytes(): number {
    const { index } = this.state;
    return index?.blocks.reduce((sum, block) => sum + block.layout.tableBytes + lcpBytes(block), 0) ?? 0;
  }

  record(index: number): RecordInfo {
    if (!(index >= 0 && index < this.recordCount)) throw new RangeError(`${this.name} has no record ${index}.`);
    const { text, headers } = this.state.contents;
    return { ...headerOf(headers, index, this.origin.stem), length: recordEnd(text, index) - recordStart(text, index) };
  }

  /** In upper case, clamped to the record. */
  letters(record: number, start: number, end: number): string {
    const [from, to] = this.positions(record, start, end);
    return spellText(this.textAround(from, to), from, to);
  }

  /** The residues in all records before this one. */
  residuesBefore(record: number): number {
    return recordStart(this.state.contents.text, record);
  }

  /** Where these residues stand in the document. */
  spans(record: number, start: number, end: number): Span[] {
    return this.origin.layout?.spans(...this.positions(record, start, end)) ?? [];
  }

  /** The record at a place in the document, and how many of its residues come before that place. */
  residueAt(line: number, column: number): { record: number; offset: number; onResidue: boolean } | undefined {
    if (!this.origin.layout) return undefined;
    const { text, headers } = this.state.contents;
    const { position, onResidue } = this.origin.layout.positionAt(line, column);
    // A glued header shares its line with the end of the record before.
    const record = onResidue ? recordAt(text, position) : countAtMost(headers.lines, line) - 1;
    if (record < 0) return undefined;
    return { record, offset: Math.max(0, position - recordStart(text, record)), onResidue };
  }

  /** Calls the listener when more has been read or the index state changes. Returns a function that stops this. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Cancels its reading, indexing and searches, and frees its memory. */
  close(): void {
    this.listeners.clear();
    this.forget();
    this.closer.abort();
  }

  /** For the engine. */
  update(change: Partial<DatasetState>): void {
    if (this.signal.aborted) return;
    if ('disk' in change) void this.state.disk?.close();
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  /** For the engine. */
  forget(): void {
    this.update({ contents: this.empty, disk: undefined, index: undefined, indexState: { kind: 'none' } });
  }

  /** For the engine. @throws OverBudget if the letters are on disk. */
  source(): SearchText {
    if (!this.isOnDisk) return this.part(0, this.length);
    throw overBudget(
      `${this.name} does not fit in the memory budget, and circles and comparisons need all of it at once.`,
    );
  }

  /** For the engine. It holds at least positions `from` to `to`. */
  part(from: number, to: number): SearchText {
    this.signal.throwIfAborted();
    this.lastUsed = performance.now();
    const { contents, index } = this.state;
    return new SearchText(this.textAround(from, to), contents.headers, this.origin.stem, index);
  }

  private textAround(from: number, to: number): PackedText {
    const { contents, disk } = this.state;
    return disk?.part(contents.text, from, to) ?? contents.text;
  }

  private positions(record: number, start: number, end: number): [number, number] {
    const { text } = this.state.contents;
    const first = recordStart(text, record);
    return [first + Math.max(start, 0), Math.min(first + end, recordEnd(text, record))];
  }
}
