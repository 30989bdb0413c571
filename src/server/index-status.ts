/** The status bar item that shows the index of the active file, and the commands that build, cancel and clear. */
import * as vscode from 'vscode';
import type { FileStatus } from '../../server/protocol';
import { registerCommands } from '../commands';
import type { ActiveFile } from '../files/active-file';
import { commas, percent, plain, plural } from '../shared/format';
import type { Server } from './server';

interface Appearance {
  text: string;
  explanation: string;
  action?: { label: string; command: string };
}

function appearanceOf({ error, complete, readFraction, index }: FileStatus): Appearance {
  if (error) return { text: '$(error) Unreadable', explanation: error };
  if (!complete) return { text: `$(sync~spin) Reading ${percent(readFraction)}`, explanation: 'Reading the file.' };
  switch (index.kind) {
    case 'ready':
      return {
        text: '$(database) Indexed',
        explanation: index.source === 'saved' ? 'The saved index was loaded.' : 'The index is built.',
      };
    case 'building':
      return {
        text: `$(sync~spin) Indexing ${percent(index.fraction)}`,
        explanation: 'Building the index. Until it is ready, searches scan the file.',
        action: { label: '$(debug-stop) Cancel Indexing', command: 'fastaFind.cancelIndex' },
      };
    case 'none':
      return {
        text: '$(database) No index',
        explanation: `No index${index.reason ? `: ${index.reason}` : ''}. Searches scan the file, and find the same hits.`,
        action: { label: '$(database) Build Index', command: 'fastaFind.buildIndex' },
      };
  }
}

export function showIndexStatus(server: Server, activeFile: ActiveFile): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('fastaFind.index', vscode.StatusBarAlignment.Right, 101);
  item.name = 'FASTA Index';
  item.command = 'fastaFind.manageIndex';

  function appearance(uri: vscode.Uri | undefined): Appearance | undefined {
    const status = uri && server.status(uri.toString());
    return status && appearanceOf(status);
  }

  function update(): void {
    const shown = appearance(activeFile.inFront);
    if (!shown) return item.hide();
    item.text = shown.text;
    item.tooltip = plain(shown.explanation);
    item.show();
  }

  async function manage(): Promise<void> {
    const shown = appearance(activeFile.uri);
    const choices = [
      ...(shown?.action ? [shown.action] : []),
      { label: '$(trash) Clear Saved Indexes', command: 'fastaFind.clearSavedIndexes' },
      { label: '$(gear) Settings', command: 'workbench.action.openSettings', argument: 'fastaFind' },
    ];
    const placeHolder = shown?.explanation;
    const choice = await vscode.window.showQuickPick(choices, { title: 'FASTA index', placeHolder });
    if (choice)
      await vscode.commands.executeCommand(choice.command, 'argument' in choice ? choice.argument : undefined);
  }

  async function build(argument: unknown): Promise<FileStatus> {
    const status = await server.request('fastaFind/buildIndex', { uri: activeFile.required(argument).toString() });
    if (status.index.kind === 'none' && status.index.reason) {
      void vscode.window.showInformationMessage(plain(appearanceOf(status).explanation));
    }
    return status;
  }

  async function clear(): Promise<{ files: number; bytes: number }> {
    const cleared = await server.request('fastaFind/clearSavedIndexes', {});
    const size = `${commas(Number((cleared.bytes / 2 ** 20).toFixed(1)))} MB`;
    void vscode.window.showInformationMessage(
      cleared.files
        ? `Cleared ${plural(cleared.files, 'saved index', 'saved indexes')} (${size}).`
        : 'No index is saved.',
    );
    return cleared;
  }

  return vscode.Disposable.from(
    item,
    server.onStatus(update),
    activeFile.onDidChange(update),
    registerCommands({
      manageIndex: manage,
      buildIndex: build,
      cancelIndex: (argument) =>
        server.request('fastaFind/cancelIndex', { uri: activeFile.required(argument).toString() }),
      clearSavedIndexes: clear,
    }),
  );
}
