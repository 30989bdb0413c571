import * as vscode from 'vscode';
import type { Region, TextRange } from '../../server/protocol';
import type { Server } from '../server/server';
import type { Viewers } from '../viewer/viewers';
import { fastaDocument, hasSequenceName, isCompressed, isTooLargeForText, tabsOf } from './names';

const LINES_SHOWN_WHOLE = 12;

export const toRange = ({ start, end }: TextRange): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

/** Selects residues in the tab that shows their file, or else in the editor that suits the file. */
export async function revealRegion(
  server: Server,
  viewers: Viewers,
  uri: vscode.Uri,
  region: Region,
  preserveFocus: boolean,
  column?: vscode.ViewColumn,
): Promise<void> {
  const prominence = ({ isActive, group }: vscode.Tab): number => (isActive ? (group.isActive ? 2 : 1) : 0);
  const tabs = tabsOf(uri).sort((a, b) => prominence(b.tab) - prominence(a.tab));
  const options = { viewColumn: column ?? tabs[0]?.tab.group.viewColumn ?? vscode.ViewColumn.One, preserveFocus };
  const document = tabs[0]?.isViewer ? undefined : await asText(uri);
  if (!document) return (await viewers.open(uri, options)).reveal(region);

  const editor = await vscode.window.showTextDocument(document, options);
  const ends = [region.start, Math.max(region.start, region.end - 1)];
  const regions = ends.map((start) => ({ record: region.record, start, end: start + 1 }));
  const spans = (await server.request('fastaFind/ranges', { uri: `${uri}`, regions })).ranges.flat();
  if (!spans.length) return;
  const whole = toRange({ start: spans[0].start, end: spans.at(-1)!.end });
  editor.selection = new vscode.Selection(whole.start, region.end > region.start ? whole.end : whole.start);
  const isLong = whole.end.line - whole.start.line > LINES_SHOWN_WHOLE;
  editor.revealRange(isLong ? toRange(spans[0]) : whole, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

async function asText(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (fastaDocument(uri)) return fastaDocument(uri);
  if (!hasSequenceName(uri) || isCompressed(uri) || (await isTooLargeForText(uri))) return undefined;
  // VS Code refuses binary content, such as gzip under a plain name.
  return vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
}
