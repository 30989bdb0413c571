import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { uriIn } from '../commands';
import type { Server } from '../server/server';
import { asFastaTab, fastaDocument, type FastaTab, fastaTabs, fileName, tabsOf } from './names';

/** The FASTA file that "this file" means. It follows tabs, because a file over 50 MiB has no text editor to follow. */
export class ActiveFile implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly holds = new Map<string, vscode.Disposable>();
  private readonly listeners: vscode.Disposable;
  private last?: vscode.Uri;

  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {
    const update = (): void => this.update();
    this.listeners = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(update),
      vscode.window.tabGroups.onDidChangeTabGroups(update),
      vscode.workspace.onDidOpenTextDocument(update),
    );
    update();
  }

  get tab(): FastaTab | undefined {
    return asFastaTab(vscode.window.tabGroups.activeTabGroup.activeTab);
  }

  /** The file of the active tab. */
  get inFront(): vscode.Uri | undefined {
    return this.tab?.uri;
  }

  /** The file in front, or else the one that was last in front and is still open. */
  get uri(): vscode.Uri | undefined {
    return this.inFront ?? (this.last && tabsOf(this.last).length ? this.last : fastaTabs()[0]?.uri);
  }

  /** The file that a command's argument names, or else the active one. */
  required(argument?: unknown): vscode.Uri {
    const uri = uriIn(argument) ?? this.uri;
    if (!uri) {
      const other = vscode.window.activeTextEditor?.document.uri;
      const remedy = other
        ? `, or set the language of ${fileName(other)} to FASTA with "Change Language Mode"`
        : ', or run "FASTA: Open Example (Phage Lambda)"';
      throw new UsageError(`No FASTA file is open. Open one${remedy}.`);
    }
    this.holdWhileOpen(uri);
    return uri;
  }

  /** A text tab whose document VS Code withholds is read from disk once, and not again for each search. */
  holdWhileOpen(uri: vscode.Uri): void {
    if (this.holds.has(`${uri}`) || fastaDocument(uri) || !tabsOf(uri).length) return;
    this.holds.set(`${uri}`, this.server.hold(`${uri}`));
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private update(): void {
    this.last = this.uri;
    for (const [uri, hold] of this.holds) {
      if (tabsOf(uri).length) continue;
      hold.dispose();
      this.holds.delete(uri);
    }
    void vscode.commands.executeCommand('setContext', 'fastaFind.fastaInFront', !!this.inFront);
    void vscode.commands.executeCommand('setContext', 'fastaFind.fastaOpen', !!this.last);
    this.changed.fire();
  }
}
