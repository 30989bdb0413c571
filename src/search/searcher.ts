/** Runs one search at a time, file by file, and searches a file again whenever its content changes. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import type { PatternPreview } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import { registerCommands } from '../commands';
import type { ActiveFile } from '../files/active-file';
import { fastaDocument } from '../files/names';
import { FileResults } from '../results/file-results';
import type { Results } from '../results/results';
import { isContentModified, isServerGone, type Server } from '../server/server';
import { maxHits } from '../settings';
import { debounce } from '../timing';
import { type Job, runJob } from './jobs';
import type { Query, Question } from './query';
import { filesIn } from './scope';

const PAUSE_AFTER_EDIT = 120;
const ATTEMPTS_ON_A_CHANGING_FILE = 3;

export class Searcher implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private readonly searchSoon = debounce(PAUSE_AFTER_EDIT, () => void this.resume());
  /** The files of the current query that have no results yet. */
  private pending = new Set<string>();
  private running?: vscode.CancellationTokenSource;
  /** The token of the loop that is working through `pending`, if one is. */
  private draining?: vscode.CancellationToken;
  private serial = 0;

  constructor(
    private readonly server: Server,
    private readonly results: Results,
    private readonly activeFile: ActiveFile,
  ) {
    this.listeners = vscode.Disposable.from(
      this.searchSoon,
      server.onFileChanged((uri) => this.invalidate(uri)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length) this.invalidate(`${document.uri}`);
      }),
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document.isDirty) this.invalidate(`${document.uri}`);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.documentClosed(document)),
      registerCommands({ cancelSearch: () => this.cancel(), clearHits: () => this.clear() }),
    );
  }

  /** Replaces the results. Resolves to false if the search was cancelled, or replaced by another. */
  async search(question: Question): Promise<boolean> {
    const query = { ...question, serial: ++this.serial };
    const { token } = this.stop();
    this.results.reset(query);
    this.results.setPhase({ kind: 'searching', filesDone: 0, fileCount: 0, fraction: 0 });
    try {
      const files = await filesIn(query.scope, token);
      if (token.isCancellationRequested) return false;
      this.pending = new Set(files);
    } catch (error) {
      if (!token.isCancellationRequested) this.results.setPhase({ kind: 'stopped', reason: messageOf(error) });
      return false;
    }
    return this.searchPending(query, token);
  }

  preview(uri: vscode.Uri, pattern: string, options: SearchOptions, maxK?: number): Promise<PatternPreview> {
    this.activeFile.holdWhileOpen(uri);
    return this.server.request('fastaFind/previewPattern', { uri: `${uri}`, pattern, options, maxK });
  }

  clear(): void {
    this.stop();
    this.results.reset();
    this.finish();
  }

  /** Takes the results away, but keeps the question. */
  withdraw(reason: string): void {
    this.stop();
    this.results.reset(this.results.query);
    this.finish(reason);
  }

  dispose(): void {
    this.running?.cancel();
    this.listeners.dispose();
  }

  private cancel(): void {
    if (this.results.phase.kind !== 'searching') return;
    this.stop();
    this.finish('The search was cancelled.');
  }

  /** Ends whatever is running, and returns the canceller of what comes next. */
  private stop(): vscode.CancellationTokenSource {
    this.running?.cancel();
    this.searchSoon.dispose();
    this.pending = new Set();
    return (this.running = new vscode.CancellationTokenSource());
  }

  private finish(reasonForStopping?: string): void {
    this.draining = undefined;
    this.watchFiles();
    this.results.setPhase(reasonForStopping ? { kind: 'stopped', reason: reasonForStopping } : { kind: 'done' });
  }

  private watchFiles(): void {
    const onDisk = this.results.filesDrawn.filter(({ summary }) => summary.version === undefined && summary.revision);
    this.server.watch(onDisk.map(({ summary: { uri, revision } }) => ({ uri, revision })));
  }

  private invalidate(uri: string): void {
    if (!this.results.file(uri) && !this.pending.has(uri)) return;
    const { query } = this.results;
    // A change on either side of a comparison calls for a new one.
    const stale = query?.kind === 'matches' ? [query.scope.uri, query.queryUri] : [uri];
    this.pending.add(stale[0]);
    for (const file of stale) this.results.remove(file);
    if (this.results.phase.kind !== 'searching') {
      this.results.setPhase({ kind: 'searching', filesDone: 0, fileCount: 1, fraction: 0 });
    }
    this.searchSoon();
  }

  /** Hits in text that was never saved go with it. Those in a file are found again on disk. */
  private documentClosed({ uri }: vscode.TextDocument): void {
    if (this.results.file(uri)?.summary.version === undefined) return;
    if (uri.scheme === 'file') this.invalidate(`${uri}`);
    else if (this.results.query?.scope.kind === 'file') this.clear();
    else this.results.remove(`${uri}`);
  }

  private async resume(): Promise<void> {
    const { query } = this.results;
    const { token } = this.running!;
    if (query && this.draining !== token) await this.searchPending(query, token);
  }

  private async searchPending(query: Query, token: vscode.CancellationToken): Promise<boolean> {
    this.draining = token;
    let filesDone = 0;
    let lastWatch = Date.now();
    // A file that changes meanwhile joins the end of the set, so the loop reaches it again.
    for (const uri of this.pending) {
      const progress = (fraction: number): void => {
        const fileCount = filesDone + this.pending.size;
        if (!token.isCancellationRequested)
          this.results.setPhase({ kind: 'searching', filesDone, fileCount, fraction });
      };
      progress(0);
      const files = await this.searchFile(query, { server: this.server, uri, token, progress }).catch(
        (error: unknown) => (isServerGone(error) ? undefined : [failure(uri, error)]),
      );
      if (token.isCancellationRequested) return false;
      if (!files) {
        this.stop();
        this.finish('The server stopped during this search. Search again.');
        return false;
      }
      this.pending.delete(uri);
      for (const file of files) this.results.add(file, maxHits());
      filesDone++;
      if (Date.now() - lastWatch < 1000) continue;
      lastWatch = Date.now();
      this.watchFiles();
    }
    this.finish();
    return true;
  }

  private async searchFile(query: Query, job: Job): Promise<FileResults[]> {
    const uris = query.kind === 'matches' ? [job.uri, query.queryUri] : [job.uri];
    for (const uri of uris) this.activeFile.holdWhileOpen(vscode.Uri.parse(uri));
    for (let attempt = 1; ; attempt++) {
      try {
        const files = await runJob(query, job);
        if (files.every(describesCurrentText)) return files;
      } catch (error) {
        if (!isContentModified(error)) throw error;
        if (!uris.some(fastaDocument) && attempt >= ATTEMPTS_ON_A_CHANGING_FILE) throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_EDIT));
    }
  }
}

/** An edit can overtake the answer on its way from the server. */
function describesCurrentText({ summary: { uri, version } }: FileResults): boolean {
  const document = fastaDocument(uri);
  return version === undefined ? !document?.isDirty : version === document?.version;
}

function failure(uri: string, error: unknown): FileResults {
  const nothing = { revision: '', tallies: [], reports: [], warnings: [], total: 0, milliseconds: 0 };
  return new FileResults({ uri, alphabet: 'dna', ...nothing, error: messageOf(error) }, []);
}
