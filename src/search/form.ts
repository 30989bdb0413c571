/** The extension's side of the search form: it turns the form's values into searches, and searches into values. */
import * as vscode from 'vscode';
import { editorMessageOf, UsageError } from '../../server/errors';
import type { ActiveFile } from '../files/active-file';
import { fileName } from '../files/names';
import type { Server } from '../server/server';
import { type FormNote, type FormValues, FromForm, type ToForm } from '../shared/messages';
import { loadPage } from '../webview-page';
import { FormReader, type Reading } from './form-reader';
import { isBlank, valuesOf } from './form-values';
import { pickList } from './lists';
import type { Memory } from './memory';
import type { HitQuestion, ProductQuestion, Scope } from './query';
import type { Searcher } from './searcher';

const VIEW = 'fastaFind.search';

export class SearchForm implements vscode.WebviewViewProvider, vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private readonly reader: FormReader;
  private view?: vscode.WebviewView;
  private note: FormNote = { text: '' };
  private wantsFocus = false;
  private turn = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly searcher: Searcher,
    private readonly activeFile: ActiveFile,
    private readonly memory: Memory,
  ) {
    this.reader = new FormReader(server, searcher);
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(VIEW, this),
      activeFile.onDidChange(() => this.postContext()),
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
        return;
      case 'search':
        this.memory.values = message.values;
        return this.search(message.values, message.submitted);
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

  private async search(values: FormValues, submitted: boolean): Promise<void> {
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
    await this.searcher.search(question);
  }

  private giveUp(note: FormNote): void {
    this.turn++;
    this.searcher.clear();
    this.showNote(note);
  }

  /** Writes the note under the pattern. Resolves to nothing if newer values have come meanwhile. */
  private async check(values: FormValues, scope: Scope): Promise<Reading | undefined> {
    const turn = ++this.turn;
    const reading = await this.reader
      .read(values, scope)
      .catch((error: unknown): Reading => ({ note: { text: editorMessageOf(error), isError: true } }));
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
