/** The one current source of each open document and each held file. */
import { EventEmitter } from 'node:events';
import { posix } from 'node:path';
import { type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Engine, OpenOptions } from '../engine/engine';
import { OverBudget } from '../engine/memory-budget';
import { anySignal } from '../engine/signals';
import { diskRevision, pathOf, Source } from './source';

/** After an edit, a document is read again when a request needs it, or after this pause in the typing. */
const REREAD_DELAY = 300;

const OPENING: OpenOptions = { mayUseDisk: true };

interface SourceEvents {
  opened: [source: Source];
  saved: [source: Source];
  /** The index that it was denied may fit now. */
  roomMade: [source: Source];
  /** Neither a document nor a held file has this URI any more. */
  released: [uri: string];
}

export class Sources extends EventEmitter<SourceEvents> {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly current = new Map<string, Source>();
  private readonly rereads = new Map<string, NodeJS.Timeout>();
  private readonly edited = new Set<string>();
  private held = new Set<string>();

  constructor(
    private readonly engine: Engine,
    connection: Connection,
  ) {
    super();
    const justOpened = new Set<string>();
    this.documents.onDidOpen(({ document }) => justOpened.add(document.uri));
    this.documents.onDidChangeContent(({ document: { uri } }) => {
      this.close(uri);
      if (justOpened.delete(uri)) return void this.get(uri);
      this.edited.add(uri);
      this.rereads.set(
        uri,
        setTimeout(() => this.get(uri), REREAD_DELAY),
      );
    });
    this.documents.onDidSave(({ document: { uri } }) => {
      this.edited.delete(uri);
      this.emit('saved', this.get(uri)!);
    });
    this.documents.onDidClose(({ document: { uri } }) => {
      this.edited.delete(uri);
      this.release(uri);
    });
    this.documents.listen(connection);
  }

  document(uri: string): TextDocument | undefined {
    return this.documents.get(uri);
  }

  /** Whether the document has changed since it was opened or last saved. */
  isEdited(uri: string): boolean {
    return this.edited.has(uri);
  }

  /** The source for the content as it is now, if the URI is an open document or a held file. */
  get(uri: string): Source | undefined {
    const document = this.documents.get(uri);
    if (!document && !this.held.has(uri)) return undefined;
    const revision = document ? `text:${document.version}` : diskRevision(uri);
    const existing = this.current.get(uri);
    if (existing?.revision === revision) return existing;

    this.close(uri);
    const dataset = document
      ? this.engine.openText(document.getText(), posix.basename(URI.parse(uri).path), OPENING)
      : this.engine.openFile(pathOf(uri), OPENING);
    const source = new Source(uri, revision, dataset, document?.version);
    this.current.set(uri, source);
    this.emit('opened', source);
    return source;
  }

  /** Runs `work` on the URI's source, opening the file just for it if need be. Its signal aborts on a change too. */
  async use<Result>(
    uri: string,
    signal: AbortSignal,
    work: (source: Source, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const kept = this.get(uri);
    const source = kept ?? new Source(uri, diskRevision(uri), this.engine.openFile(pathOf(uri), OPENING));
    try {
      return await anySignal([signal, source.signal], async (either) => {
        either.throwIfAborted();
        return work(source, either).catch((error: unknown) => Promise.reject(either.aborted ? either.reason : error));
      });
    } finally {
      if (!kept) source.close();
    }
  }

  hold(uris: string[]): void {
    const before = this.held;
    this.held = new Set(uris.filter((uri) => URI.parse(uri).scheme === 'file'));
    for (const uri of before) if (!this.held.has(uri) && !this.documents.get(uri)) this.release(uri);
    this.refreshHeld();
  }

  /** Reads again each held file that has changed on disk. */
  refreshHeld(): void {
    for (const uri of this.held) if (!this.documents.get(uri)) this.get(uri);
  }

  /** Reads or indexes again whatever did not fit in the memory budget. */
  retryOverBudget(): void {
    for (const [uri, source] of [...this.current]) {
      const { isOnDisk, indexState } = source.dataset;
      if (isOnDisk || source.failure instanceof OverBudget) {
        this.close(uri);
        this.get(uri);
      } else if (indexState.kind === 'none' && indexState.reason) this.emit('roomMade', source);
    }
  }

  closeAll(): void {
    this.held.clear();
    for (const uri of [...this.current.keys(), ...this.rereads.keys()]) this.close(uri);
  }

  private release(uri: string): void {
    this.close(uri);
    if (!this.get(uri)) this.emit('released', uri);
  }

  private close(uri: string): void {
    clearTimeout(this.rereads.get(uri));
    this.rereads.delete(uri);
    this.current.get(uri)?.close();
    this.current.delete(uri);
  }
}
