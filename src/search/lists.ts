/** Lists of patterns and of primer pairs. The server reads them. */
import * as vscode from 'vscode';
import type { ListSource } from '../../server/protocol';
import type { HitQuestion, ProductQuestion } from './query';

/** A list that is open with unsaved edits, or is not on a disk, is read as the editor has it. */
export async function withEditorText(list: ListSource): Promise<ListSource> {
  if (!list.uri) return list;
  const uri = vscode.Uri.parse(list.uri);
  const open = vscode.workspace.textDocuments.find((document) => `${document.uri}` === list.uri);
  if (uri.scheme === 'file' && !open?.isDirty) return list;
  return { ...list, text: (open ?? (await vscode.workspace.openTextDocument(uri))).getText() };
}

export async function pickList(title: string): Promise<string | undefined> {
  const [uri] = (await vscode.window.showOpenDialog({ title, openLabel: 'Use This List' })) ?? [];
  return uri?.toString();
}

/** The patterns or pairs as CSV. Every row starts with a quote, so none can end a here-document. */
export function tableOf(question: HitQuestion | ProductQuestion): string {
  const letters = (typed: string): string => typed.replace(/^\s*>.*|\s/g, '');
  const rows =
    question.kind === 'hits'
      ? question.patterns.map(({ name, sequence }) => [name ?? letters(sequence), letters(sequence)])
      : question.pairs.map(({ name, forward, reverse }) => [
          name ?? `${letters(forward)}/${letters(reverse)}`,
          letters(forward),
          letters(reverse),
        ]);
  const heading = question.kind === 'hits' ? 'name,sequence' : 'name,forward,reverse';
  const quoted = (cell: string): string => `"${cell.replace(/\p{Cc}/gu, ' ').replaceAll('"', '""')}"`;
  return [heading, ...rows.map((row) => row.map(quoted).join(','))].join('\n');
}
