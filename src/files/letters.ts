import * as vscode from 'vscode';
import type { LettersResult, Region } from '../../server/protocol';
import type { Server } from '../server/server';
import { wrapRegion } from '../shared/marks';

/** The letters of a region that may run over the ends of its record: round a circle, or else cut off. */
export async function lettersOf(server: Server, uri: string, region: Region, circle?: number): Promise<LettersResult> {
  const pieces = await Promise.all(
    wrapRegion(region, circle).map(({ record, start, end }) =>
      server.request('fastaFind/letters', { uri, record, start: Math.max(0, start), end, wholeRecord: true }),
    ),
  );
  return { ...pieces[0], letters: pieces.map(({ letters }) => letters).join('') };
}

/** A new, unsaved FASTA document. */
export const newFasta = (content: string): Thenable<vscode.TextDocument> =>
  vscode.workspace.openTextDocument({ language: 'fasta', content });
