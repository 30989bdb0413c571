/** The extension's side of the search form: it turns the form's values into searches, and searches into values. */
import * as vscode from 'vscode';
import { editorMessageOf, UsageError } from '../../server/errors';
import type { ActiveFile } from '../files/active-file';
import { fileName, withoutFolder } from '../files/names';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import { maxHits, searchMethod } from '../settings';
import { type FormNote, type FormValues, FromForm, type ToForm } from '../shared/messages';
import { loadPage } from '../webview-page';
import { FormReader, type Reading } from './form-reader';
import { isBlank, valuesOf } from './form-values';
import { pickList } from './lists';
import type { Memory } from './memory';
import type { HitQuestion, ProductQuestion, Query, Scope } from './query';
import type { Searcher } from './searcher';

const VIEW = 'fastaFind.search';

export class SearchForm implements vscode.WebviewViewProvider, vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private readonly reader: FormReader;
  private view?: vscode.WebviewView;
  private note: FormNote = { text: '' };
  private wantsFocus = false;
  private turn = 0;
  /** The active file when the note was last brought up to date. */
  private file?: string;
  /** Whether the values wait for a file to be opened. */
  private lacksFile = false;
  /** What the form last searched for, and the query that this became. */
  private searched?: { asked: string; query?: Query };

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly searcher: Searcher,
    private readonly results: Results,
    private readonly activeFile: ActiveFile,
    private readonly memory: Memory,
  ) {
    this.reader = new FormReader(server, searcher);
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(VIEW, this),
      activeFile.onDidChange(() => {
        this.postContext();
        if (this.view?.visible) void this.followFile();
      }),
      server.onStatus(() => this.postContext()),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    const page = loadPage(view.webview, this.extensionUri, 'form', FromForm, (message) => this.receive(message));
    view.onDidDispose(() => {
      page.dispose();
      this.view = undefined;
    });
  }

  /** Shows a search that was started elsewhere. */
  reflect(question: HitQuestion | ProductQuestion): void {
    const { scope } = question;
    const values = { ...this.memory.values, ...valuesOf(question) };
    if (scope.kind === 'folder') this.memory.folders = scope.uris;
    if (values.mode === 'sequence') this.memory.remember(values.pattern);
    this.fill(values);
    void this.check(values, scope);
  }

  /** Opens the form with the cursor in the pattern. */
  async open(changes: Partial<FormValues>): Promise<void> {
    this.fill({ ...this.memory.values, ...changes });
    this.wantsFocus = !this.view?.visible;
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    this.post({ type: 'focus' });
    if (isBlank(this.memory.values)) this.showNote({ text: '' });
    else await this.search(this.memory.values, false);
  }

  scopeOf({ scope: kind, include, exclude }: FormValues): Scope {
    if (kind === 'file') return { kind, uri: `${this.activeFile.required()}` };
    if (kind !== 'folder') return { kind, include, exclude };
    if (!this.memory.folders.length) throw new UsageError('Choose the folder to search.');
    return { kind, uris: this.memory.folders, include, exclude };
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async receive(message: FromForm): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.fill(this.memory.values);
        this.showNote(this.note);
        if (this.wantsFocus) this.post({ type: 'focus' });
        this.wantsFocus = false;
        return this.followFile();
      case 'search':
        this.memory.values = message.values;
        return this.search(message.values, message.submitted, message.goesToHit);
      case 'chooseList': {
        const isPcr = this.memory.values.mode === 'pcr';
        const uri = await pickList(`Choose a list of ${isPcr ? 'primer pairs' : 'patterns'}`);
        return uri ? this.open(isPcr ? { pairsFile: uri } : { listFile: uri }) : undefined;
      }
      case 'chooseFolder': {
        const options = { canSelectFolders: true, canSelectFiles: false, openLabel: 'Search This Folder' };
        const folders = await vscode.window.showOpenDialog(options);
        if (!folders) return;
        this.memory.folders = folders.map(String);
        return this.open({ scope: 'folder' });
      }
    }
  }

  /** Opening another file leaves the results as they are, so the note must not pass them off as that file's. */
  private async followFile(): Promise<void> {
    if (this.file === this.activeFile.uri?.toString()) return;
    const { values } = this.memory;
    const { query } = this.results;
    this.file = this.activeFile.uri?.toString();
    if (!this.file || isBlank(values) || (query && values.scope !== 'file')) return;
    if (this.lacksFile && !query) return this.search(values, false);
    const isSearched = query?.kind !== 'matches' && query?.scope.kind === 'file' && query.scope.uri === this.file;
    const reading = await this.check(values, values.scope === 'file' ? this.scopeOf(values) : { kind: 'workspace' });
    if (isSearched || !reading?.question) return;
    const where = values.scope === 'file' ? ` ${fileName(this.file)}` : '';
    this.showNote({ ...reading.note, text: `${reading.note.text}\nPress Enter to search${where}` });
  }

  private async search(values: FormValues, submitted: boolean, goesToHit = false): Promise<void> {
    this.lacksFile = values.scope === 'file' && !this.activeFile.uri;
    let scope: Scope;
    try {
      if (isBlank(values)) return this.giveUp({ text: '' });
      scope = this.scopeOf(values);
    } catch (error) {
      return this.giveUp({ text: editorMessageOf(error), isError: true });
    }
    const reading = await this.check(values, scope);
    if (!reading) return;
    const { question, note, isUnspecific } = reading;
    if (!question) return this.searcher.clear();
    if (isUnspecific && !submitted)
      return this.giveUp({ ...note, text: `${note.text}. Keep typing, or press Enter to search.` });
    if (submitted && values.mode === 'sequence') this.memory.remember(values.pattern);
    this.postContext();
    const asked = JSON.stringify([question, maxHits(), searchMethod()]);
    // Hits in one file follow its changes, so Enter has only to go on to the next.
    const isCurrent =
      asked === this.searched?.asked && this.searched.query === this.results.query && this.results.total > 0;
    if (!(goesToHit && isCurrent && scope.kind === 'file')) {
      if (!(await this.searcher.search(question))) return;
      this.searched = { asked, query: this.results.query };
    }
    if (goesToHit) await vscode.commands.executeCommand('fastaFind.nextHit', { preserveFocus: true });
  }

  private giveUp(note: FormNote): void {
    this.turn++;
    this.searcher.clear();
    this.showNote(note);
  }

  /** Writes the note under the pattern. Resolves to nothing if newer values have come meanwhile. */
  private async check(values: FormValues, scope: Scope): Promise<Reading | undefined> {
    const turn = ++this.turn;
    this.file = this.activeFile.uri?.toString();
    const named = (message: string): string => (scope.kind === 'file' ? withoutFolder(message, scope.uri) : message);
    const reading = await this.reader
      .read(values, scope)
      .catch((error: unknown): Reading => ({ note: { text: named(editorMessageOf(error)), isError: true } }));
    if (turn !== this.turn) return undefined;
    this.showNote(reading.note);
    return reading;
  }

  private fill(values: FormValues): void {
    this.memory.values = values;
    this.post({ type: 'fill', values });
    this.postContext();
  }

  private showNote(note: FormNote): void {
    this.note = note;
    this.post({ type: 'note', note });
  }

  private postContext(): void {
    const { uri } = this.activeFile;
    const { folders, history } = this.memory;
    const alphabet = uri && this.server.status(`${uri}`)?.alphabet;
    this.post({
      type: 'context',
      alphabet,
      file: uri && fileName(uri),
      folder: folders.map(fileName).join(', '),
      history,
    });
  }

  private post(message: ToForm): void {
    void this.view?.webview.postMessage(message);
  }
}
