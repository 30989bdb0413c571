/** The genome viewer as a custom editor, and its commands. */
import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import type { ActiveFile } from '../files/active-file';
import { fastaDocument, tabsOf, VIEWER } from '../files/names';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import { Viewer } from './viewer';

export class Viewers implements vscode.CustomReadonlyEditorProvider, vscode.Disposable {
  private readonly viewers = new Set<Viewer>();
  private readonly opened = new vscode.EventEmitter<Viewer>();
  private readonly cursorMoved = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;

  readonly onDidMoveCursor = this.cursorMoved.event;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly results: Results,
    activeFile: ActiveFile,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerCustomEditorProvider(VIEWER, this, { supportsMultipleEditorsPerDocument: true }),
      registerCommands({
        openViewer: async (argument) => void (await this.open(activeFile.required(argument), {})),
        openAsText: (argument) =>
          vscode.commands.executeCommand('vscode.openWith', activeFile.required(argument), 'default'),
      }),
    );
  }

  get active(): Viewer | undefined {
    return [...this.viewers].find(({ panel }) => panel.active);
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    if (uri.scheme !== 'file' && !fastaDocument(uri)) {
      throw new Error('The genome viewer reads files from disk. Save or download this file first.');
    }
    return { uri, dispose() {} };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const moved = (): void => this.cursorMoved.fire();
    const viewer = new Viewer(`${uri}`, panel, this.extensionUri, this.server, this.results, moved);
    this.viewers.add(viewer);
    panel.onDidChangeViewState(moved);
    panel.onDidDispose(() => {
      this.viewers.delete(viewer);
      viewer.dispose();
    });
    this.opened.fire(viewer);
  }

  async open(uri: vscode.Uri, options: vscode.TextDocumentShowOptions): Promise<Viewer> {
    const before = new Set(this.viewers);
    const column = options.viewColumn;
    const needsNewViewer =
      !!column && !tabsOf(uri).some(({ isViewer, tab }) => isViewer && tab.group.viewColumn === column);
    const find = (): Viewer | undefined => {
      const candidates = [...this.viewers].filter((viewer) => viewer.uri === `${uri}`);
      const fresh = candidates.find((viewer) => !before.has(viewer));
      if (fresh || needsNewViewer) return fresh;
      return candidates.find(({ panel }) => panel.viewColumn === column) ?? candidates.at(-1);
    };
    await vscode.commands.executeCommand('vscode.openWith', uri, VIEWER, options);
    return (
      find() ??
      new Promise((resolve) => {
        const listener = this.opened.event((viewer) => {
          if (viewer.uri !== `${uri}`) return;
          listener.dispose();
          resolve(viewer);
        });
      })
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
