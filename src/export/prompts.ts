/** The questions of an export. */
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { type HitFormat, type MemFormat } from '../../server/formats/names';
import { fileName } from '../files/names';

export type Format = HitFormat | MemFormat;

const FORMATS: Record<Format, { label: string; description: string }> = {
  tsv: { label: 'TSV', description: 'a tab-separated table' },
  csv: { label: 'CSV', description: 'for spreadsheets' },
  bed: { label: 'BED', description: 'for genome browsers and bedtools' },
  gff3: { label: 'GFF3', description: 'annotations' },
  sam: { label: 'SAM', description: 'alignments, for samtools and IGV' },
  jsonl: { label: 'JSON Lines', description: 'one object a line' },
  fasta: { label: 'FASTA', description: 'the sequences' },
  pretty: { label: 'Text', description: 'alignments to read' },
  mummer: { label: 'MUMmer', description: 'for mummerplot' },
  paf: { label: 'PAF', description: 'pairwise alignments' },
};

export async function askFormat(formats: readonly Format[], title: string): Promise<Format | undefined> {
  const choices = formats.map((format) => ({ ...FORMATS[format], format }));
  return (await vscode.window.showQuickPick(choices, { title, placeHolder: 'The format' }))?.format;
}

export async function askFlank(): Promise<number | undefined> {
  const answer = await vscode.window.showInputBox({
    title: 'Export hits as FASTA',
    prompt: 'How many letters of flank to add on each side, in lower case.',
    value: '0',
    validateInput: (text) => (/^\d+$/.test(text.trim()) ? undefined : 'Type a whole number, such as 50.'),
  });
  return answer === undefined ? undefined : Number(answer);
}

/** Suggests a name such as lambda.hits.tsv, beside the file that the results are of. */
export function askWhereToSave(source: string, what: string, extension: string): Thenable<vscode.Uri | undefined> {
  const uri = vscode.Uri.parse(source);
  // The extension's folder, where the example lies, is replaced by every update.
  const isExample = uri.fsPath.startsWith(join(__dirname, '..', 'examples'));
  const folder =
    uri.scheme === 'file' && !isExample
      ? vscode.Uri.joinPath(uri, '..')
      : (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()));
  const name = `${fileName(uri).replace(/\.\w+(\.b?gz)?$/i, '')}.${what}.${extension}`;
  return vscode.window.showSaveDialog({ defaultUri: vscode.Uri.joinPath(folder, name), saveLabel: 'Save' });
}
