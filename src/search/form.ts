/** The extension's side of the search form: it turns the form's values into searches, and searches into values. */
import * as vscode from 'vscode';
import { messageOf, UsageError } from '../../server/errors';
import type { PatternPreview } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import type { ActiveFile } from '../files/active-file';
import { fileName } from '../files/names';
import { maxHits } from '../settings';
import { byChance, residues } from '../shared/format';
import { type FormNote, type FormValues, FromForm, type ToForm } from '../shared/messages';
import { loadPage } from '../webview-page';
import type { Memory } from './memory';
import { previewIn } from './prompts';
import type { Question, Scope } from './query';
import type { Searcher } from './searcher';

const VIEW = 'fastaFind.search';

/** Where chance cannot be worked out, fewer letters than this beyond the errors wait for Enter. */
const SHORTEST_SEARCHED_WHILE_TYPING = 10;

export const optionsOf = ({ k, strand, mismatchesOnly }: FormValues): SearchOptions => ({
  k,
  strand,
  metric: mismatchesOnly ? 'hamming' : 'edit',
});

export class SearchForm implements vscode.WebviewViewProvider, vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private view?: vscode.WebviewView;
  private note: FormNote = { text: '' };
  private wantsFocus = false;
  private turn = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly searcher: Searcher,
    private readonly activeFile: ActiveFile,
    private readonly memory: Memory,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(VIEW, this),
      activeFile.onDidChange(() => this.postContext()),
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
  reflect({ patterns, options, scope }: Question): void {
    const values: FormValues = {
      ...this.memory.values,
      ...(scope.kind !== 'file' && { include: scope.include ?? '', exclude: scope.exclude ?? '' }),
      pattern: patterns[0].sequence,
      k: options.k,
      strand: options.strand ?? 'both',
      mismatchesOnly: options.metric === 'hamming',
      scope: scope.kind,
    };
    if (scope.kind === 'folder') this.memory.folders = scope.uris;
    this.memory.remember(values.pattern);
    this.fill(values);
    void this.check(values, scope);
  }

  /** Opens the form with the cursor in the pattern. */
  async open(changes: Partial<FormValues>): Promise<void> {
    this.fill({ ...this.memory.values, ...changes });
    this.wantsFocus = !this.view?.visible;
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    this.post({ type: 'focus' });
    if (this.memory.values.pattern) await this.search(this.memory.values, false);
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
      if (!values.pattern.trim()) return this.giveUp({ text: '' });
      scope = this.scopeOf(values);
    } catch (error) {
      return this.giveUp({ text: messageOf(error), isError: true });
    }
    const verdict = await this.check(values, scope);
    if (verdict === 'overtaken') return;
    if (verdict === 'invalid') return this.searcher.clear();
    if (verdict === 'unspecific' && !submitted) {
      return this.giveUp({ ...this.note, text: `${this.note.text}. Keep typing, or press Enter to search.` });
    }
    if (submitted) this.memory.remember(values.pattern);
    this.postContext();
    await this.searcher.search({ patterns: [{ sequence: values.pattern }], options: optionsOf(values), scope });
  }

  private giveUp(note: FormNote): void {
    this.turn++;
    this.searcher.clear();
    this.showNote(note);
  }

  /** Writes the note under the pattern. */
  private async check(values: FormValues, scope: Scope): Promise<'good' | 'unspecific' | 'invalid' | 'overtaken'> {
    const turn = ++this.turn;
    let preview: PatternPreview;
    try {
      preview = await previewIn(this.searcher, scope, values.pattern, optionsOf(values));
    } catch (error) {
      if (turn !== this.turn) return 'overtaken';
      this.showNote({ text: messageOf(error), isError: true });
      return 'invalid';
    }
    if (turn !== this.turn) return 'overtaken';
    const { sequence, alphabet, defaultK, chanceHits } = preview;
    const k = values.k ?? defaultK;
    if (k >= sequence.length) {
      this.showNote({ text: `With ${k} errors, the pattern needs at least ${k + 1} letters.`, alphabet, defaultK });
      return 'invalid';
    }
    const chance: number | undefined = chanceHits[k];
    const length = residues(sequence.length, alphabet);
    this.showNote({ text: chance === undefined ? length : `${length} · ${byChance(chance)}`, alphabet, defaultK });
    const floods = chance === undefined ? sequence.length - k < SHORTEST_SEARCHED_WHILE_TYPING : chance > maxHits();
    return floods ? 'unspecific' : 'good';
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
    this.post({ type: 'context', file: uri && fileName(uri), folder: folders.map(fileName).join(', '), history });
  }

  private post(message: ToForm): void {
    void this.view?.webview.postMessage(message);
  }
}
