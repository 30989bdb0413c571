import { statSync } from 'node:fs';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Dataset } from '../engine/dataset';
import { FileError, editorMessageOf } from '../errors';
import type { FileStatus, RecordInfo, SearchedFile } from '../protocol';
import type { Alphabet } from '../sequence/alphabet';

/** One reading of a document or a file. When the content changes, the source is closed and another takes its place. */
export class Source {
  /** Why the dataset could not be read. */
  failure?: unknown;
  /** Resolves when reading has ended, well or badly. */
  readonly settled: Promise<void>;
  /** As last seen: a dataset that fails forgets what it has read. */
  alphabet: Alphabet = 'dna';
  private readonly lifetime = new AbortController();

  constructor(
    readonly uri: string,
    readonly revision: string,
    readonly dataset: Dataset,
    /** Of the document; a file on disk has none. */
    readonly version?: number,
  ) {
    dataset.onChange(() => dataset.length && (this.alphabet = dataset.alphabet));
    this.settled = dataset.ready.catch((error: unknown) => void (this.failure = error));
  }

  /** Aborts when the source closes. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  get status(): FileStatus {
    const { alphabet, length, recordCount, complete, readFraction, indexState: index } = this.dataset;
    const error = this.failure ? editorMessageOf(this.failure) : undefined;
    const { uri, revision } = this;
    return { uri, revision, alphabet, length, recordCount, complete, readFraction, index, error };
  }

  /** For an answer that has just been computed from this source. */
  searched(): SearchedFile {
    this.failIfChanged();
    const { alphabet, recordCount, warnings } = this.dataset;
    return { uri: this.uri, revision: this.revision, version: this.version, alphabet, recordCount, warnings };
  }

  failIfChanged(): void {
    this.signal.throwIfAborted();
    if (this.version === undefined && diskRevision(this.uri) !== this.revision) throw contentModified();
  }

  recordInfo(record: number): RecordInfo {
    const { name, description, length } = this.dataset.record(record);
    return { record, name, description, length };
  }

  /** Waits until the file is read, or until enough of it is. */
  async read(signal: AbortSignal, enough: () => boolean = () => false): Promise<void> {
    let wake = (): void => {};
    const onChange = (): void => wake();
    const stopListening = this.dataset.onChange(onChange);
    signal.addEventListener('abort', onChange);
    if (!this.dataset.complete) void this.settled.then(onChange);
    try {
      for (;;) {
        signal.throwIfAborted();
        if (this.failure) throw this.failure;
        if (this.dataset.complete || enough()) return;
        await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      stopListening();
      signal.removeEventListener('abort', onChange);
    }
  }

  close(): void {
    this.lifetime.abort(contentModified());
    this.dataset.close();
  }
}

export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The file changed while it was being read. Try again.');
}

export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  if (parsed.scheme === 'file') return parsed.fsPath;
  throw new FileError(`${parsed.path} is neither on disk nor open as a FASTA document. Open it in the text editor.`);
}

/** The change time gives away a rewrite that keeps both the size and the modification time. */
export function diskRevision(uri: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(pathOf(uri), { bigint: true });
    return `disk:${ino}:${size}:${mtimeNs}:${ctimeNs}`;
  } catch {
    return 'missing';
  }
}
