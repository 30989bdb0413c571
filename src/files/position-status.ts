import * as vscode from 'vscode';
import { abbreviate, commas, plain, recordLabel } from '../shared/format';
import { throttle } from '../timing';
import type { Viewers } from '../viewer/viewers';
import type { ActiveFile } from './active-file';
import type { Selections } from './selections';

/** The status bar item with the record, the residue position and the length of the selection. */
export function showPosition(activeFile: ActiveFile, selections: Selections, viewers: Viewers): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('fastaFind.position', vscode.StatusBarAlignment.Right, 102);
  item.name = 'FASTA Position';
  item.command = 'fastaFind.goToLocation';
  let latest = 0;

  async function refresh(): Promise<void> {
    const turn = ++latest;
    // An unreadable document has a diagnostic, and an edit asks again.
    const cursor = activeFile.inFront && (await selections.cursor().catch(() => undefined));
    if (turn !== latest) return;
    if (!cursor?.record.length) return item.hide();
    const { record, offset, selected } = cursor;
    const position = commas(Math.min(offset + 1, record.length));
    const name = plain(abbreviate(recordLabel(record.name), 32));
    item.text = `${name}:${position}${selected ? ` (${commas(selected)} selected)` : ''}`;
    item.tooltip = `Residue ${position} of ${commas(record.length)}. Click to go to a record or position.`;
    item.show();
  }

  const update = throttle(80, () => void refresh());
  update();
  return vscode.Disposable.from(
    item,
    update,
    activeFile.onDidChange(update),
    viewers.onDidMoveCursor(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorSelection(update),
  );
}
