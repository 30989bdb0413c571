/** The cursor and the selection in residues, whether a text editor or the genome viewer is in front. */
import * as vscode from 'vscode';
import { fastaEntry } from '../../server/formats/fasta';
import { MAX_PATTERN_LENGTH } from '../../server/limits';
import type { LettersResult, RecordInfo, ResiduePosition, TextPosition } from '../../server/protocol';
import type { Server } from '../server/server';
import type { Viewers } from '../viewer/viewers';
import { isFastaDocument } from './names';

export interface Cursor {
  record: RecordInfo;
  /** The residue at the cursor, from 0. */
  offset: number;
  /** The number of residues selected. */
  selected: number;
}

export async function residuesAt(
  server: Server,
  document: vscode.TextDocument,
  positions: TextPosition[],
): Promise<(ResiduePosition | null)[]> {
  const plainPositions = positions.map(({ line, character }) => ({ line, character }));
  return (await server.request('fastaFind/residues', { uri: `${document.uri}`, positions: plainPositions })).positions;
}

export class Selections {
  constructor(
    private readonly server: Server,
    private readonly viewers: Viewers,
  ) {}

  async cursor(): Promise<Cursor | undefined> {
    const viewer = this.viewers.active;
    if (viewer) return viewer.cursor;
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isFastaDocument(editor.document)) return undefined;
    const [first, last] = await residuesAt(this.server, editor.document, [
      editor.selection.start,
      editor.selection.end,
    ]);
    const at = first ?? last;
    if (!at) return undefined;
    return { record: at.record, offset: at.offset, selected: (last ?? at).fileOffset - (first?.fileOffset ?? 0) };
  }

  /** The selected residues, without the line breaks, numbers and gaps between them. They end with their record. */
  async letters(maxLength = Infinity): Promise<LettersResult | undefined> {
    const cursor = await this.cursor();
    if (!cursor?.selected || cursor.selected > maxLength) return undefined;
    const uri = this.viewers.active?.uri ?? `${vscode.window.activeTextEditor?.document.uri}`;
    const region = { record: cursor.record.record, start: cursor.offset, end: cursor.offset + cursor.selected };
    return this.server.request('fastaFind/letters', { uri, ...region });
  }

  async hasSelection(): Promise<boolean> {
    const editor = vscode.window.activeTextEditor;
    return editor ? !editor.selection.isEmpty : !!(await this.cursor())?.selected;
  }

  /** The selection in any editor. Residues of one record are named by their place; other text stays as it is. */
  async asFasta(): Promise<string | undefined> {
    const [cursor, selected] = await Promise.all([this.cursor(), this.letters()]);
    const editor = vscode.window.activeTextEditor;
    if (!cursor || selected?.letters.length !== cursor.selected)
      return editor?.document.getText(editor.selection).trim();
    const { record, offset: start } = cursor;
    const region = { record: record.record, recordName: record.name, start, end: start + cursor.selected };
    return fastaEntry({ ...region, strand: '+' }, {}, selected.letters);
  }

  /** The selection in any editor, if it could be a pattern. */
  async pattern(): Promise<string | undefined> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || isFastaDocument(editor.document))
      return (await this.letters(MAX_PATTERN_LENGTH))?.letters || undefined;
    const text = editor.document.getText(editor.selection).replace(/\s/g, '');
    return text && text.length <= MAX_PATTERN_LENGTH ? text : undefined;
  }
}
