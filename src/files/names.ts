/** Which files are FASTA, and which tabs show them. */
import { posix } from 'node:path';
import * as vscode from 'vscode';

export const VIEWER = 'fastaFind.viewer';

/** VS Code hides larger documents from extensions. */
export const LARGEST_DOCUMENT = 50 * 2 ** 20;

const EXTENSIONS = ['fa', 'fasta', 'fna', 'ffn', 'faa', 'frn', 'fas', 'fsa', 'mfa'];
const COMPRESSIONS = ['gz', 'bgz'];

/** These are searched when open. They are large and many, so a folder's are searched only on request. */
const READS = ['fastq', 'fq'];

const plainOrCompressed = (extensions: string[]): string[] =>
  extensions.flatMap((extension) => [extension, ...COMPRESSIONS.map((suffix) => `${extension}.${suffix}`)]);

const inAnyCase = (endings: string[]): string =>
  `**/*.{${endings.join(',').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)}}`;

export const FASTA_GLOB = inAnyCase(plainOrCompressed(EXTENSIONS));

/** By name too, since another extension may claim these files for a language of its own. */
export const FASTA_DOCUMENTS = [{ language: 'fasta' }, { pattern: inAnyCase([...EXTENSIONS, ...READS]) }];

export const isFastaDocument = (document: vscode.TextDocument): boolean =>
  vscode.languages.match(FASTA_DOCUMENTS, document) > 0;

const endsIn = (uri: vscode.Uri, endings: string[]): boolean =>
  endings.some((ending) => uri.path.toLowerCase().endsWith(`.${ending}`));

export const hasFastaName = (uri: vscode.Uri): boolean => endsIn(uri, plainOrCompressed(EXTENSIONS));

export const hasSequenceName = (uri: vscode.Uri): boolean => endsIn(uri, plainOrCompressed([...EXTENSIONS, ...READS]));

export const isCompressed = (uri: vscode.Uri): boolean => endsIn(uri, COMPRESSIONS);

export const fileName = (uri: vscode.Uri | string): string =>
  posix.basename((typeof uri === 'string' ? vscode.Uri.parse(uri) : uri).path);

/** The server names a file by its path, which would fill a narrow view. */
export const withoutFolder = (message: string, uri: string): string =>
  message.replaceAll(vscode.Uri.parse(uri).fsPath, () => fileName(uri));

export const fastaDocument = (uri: vscode.Uri | string): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => `${document.uri}` === `${uri}` && isFastaDocument(document));

export async function isTooLargeForText(uri: vscode.Uri): Promise<boolean> {
  if (fastaDocument(uri) || uri.scheme !== 'file') return false;
  return (await vscode.workspace.fs.stat(uri)).size > LARGEST_DOCUMENT;
}

export interface FastaTab {
  uri: vscode.Uri;
  isViewer: boolean;
  tab: vscode.Tab;
}

export function asFastaTab(tab: vscode.Tab | undefined): FastaTab | undefined {
  if (!tab) return undefined;
  const { input } = tab;
  if (input instanceof vscode.TabInputCustom && input.viewType === VIEWER)
    return { uri: input.uri, isViewer: true, tab };
  const isText = input instanceof vscode.TabInputText && (hasSequenceName(input.uri) || fastaDocument(input.uri));
  return isText ? { uri: input.uri, isViewer: false, tab } : undefined;
}

export const fastaTabs = (): FastaTab[] =>
  vscode.window.tabGroups.all.flatMap((group) => group.tabs.flatMap((tab) => asFastaTab(tab) ?? []));

export const tabsOf = (uri: vscode.Uri | string): FastaTab[] => fastaTabs().filter((tab) => `${tab.uri}` === `${uri}`);
