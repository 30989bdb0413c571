import * as vscode from 'vscode';
import type { Query } from '../search/query';
import type { Finding, FindingReference } from '../shared/finding';
import { type FileResults, keepBest } from './file-results';

export type Phase =
  | { kind: 'done' }
  | { kind: 'searching'; filesDone: number; fileCount: number; fraction: number }
  | { kind: 'stopped'; reason: string };

/** The results on show. Whatever draws them listens here. */
export class Results {
  query?: Query;
  phase: Phase = { kind: 'done' };
  selected?: Finding;
  private byUri = new Map<string, FileResults>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly phaseChanged = new vscode.EventEmitter<void>();
  private readonly selectionChanged = new vscode.EventEmitter<Finding>();

  readonly onDidChange = this.changed.event;
  readonly onDidChangePhase = this.phaseChanged.event;
  readonly onDidSelect = this.selectionChanged.event;

  /** Those that are listed and counted. */
  get files(): FileResults[] {
    return this.filesDrawn.filter(({ summary }) => !summary.isMirror);
  }

  get filesDrawn(): FileResults[] {
    return [...this.byUri.values()];
  }

  /** Counts the hits that were not kept too. */
  get total(): number {
    return this.files.reduce((sum, { summary }) => sum + summary.total, 0);
  }

  get kept(): number {
    return this.files.reduce((sum, { findings }) => sum + findings.length, 0);
  }

  file(uri: vscode.Uri | string): FileResults | undefined {
    return this.byUri.get(`${uri}`);
  }

  find({ uri, id }: FindingReference): Finding | undefined {
    return this.file(uri)?.withId(id);
  }

  /** Empties the results, for a new query or for none. */
  reset(query?: Query): void {
    this.query = query;
    this.byUri.clear();
    this.announce();
  }

  add(file: FileResults, limit: number): void {
    this.byUri.set(file.uri, file);
    if (file.findings.length) for (const kept of keepBest(this.files, limit)) this.byUri.set(kept.uri, kept);
    this.announce();
  }

  remove(uri: string): void {
    if (this.byUri.delete(uri)) this.announce();
  }

  setPhase(phase: Phase): void {
    this.phase = phase;
    this.phaseChanged.fire();
  }

  select(finding: Finding): void {
    this.selected = finding;
    this.selectionChanged.fire(finding);
  }

  private announce(): void {
    this.selected &&= this.find(this.selected);
    this.changed.fire();
  }
}
