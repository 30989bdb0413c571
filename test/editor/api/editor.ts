/** What the tests in the extension host have in common. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { Internals } from '../../../src/extension';
import type { FindResult } from '../../../src/search/find-command';

export const internals = async () => vscode.extensions.getExtension<Internals>('fasta-find.fasta-find')!.activate();

export const run = async <Result>(command: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<Result>(`fastaFind.${command}`, ...args);

export const find = (argument: object) => run<FindResult>('findApproximate', argument);

export const inWorkspace = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);

export function write(name: string, content: string | Buffer) {
  const uri = inWorkspace(name);
  mkdirSync(dirname(uri.fsPath), { recursive: true });
  writeFileSync(uri.fsPath, content);
  return uri;
}

export const open = async (name: string, content: string | Buffer) =>
  vscode.window.showTextDocument(write(name, content), { preview: false });

export async function hoverAt({ document }: vscode.TextEditor, position: vscode.Position) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    position,
  );
  return hovers
    .flatMap(({ contents }) => contents.map((content) => (content as vscode.MarkdownString).value))
    .join('\n');
}

/** The text under each decoration whose style matches, in the order of the document. */
export async function decorated(editor: vscode.TextEditor, style = /^(body|\+|-) /) {
  return [...((await internals()).decorations.drawn.get(editor) ?? [])]
    .flatMap(([name, ranges]) => (style.test(name) ? ranges.map(({ range }) => range) : []))
    .sort((a, b) => a.start.compareTo(b.start))
    .map((range) => editor.document.getText(range));
}

/** The names written in the editor, each after the number of its line. */
export async function labels(editor: vscode.TextEditor) {
  const drawn = (await internals()).decorations.drawn.get(editor)?.get('label') ?? [];
  return drawn.map(({ range, renderOptions }) => `${range.start.line} ${renderOptions?.after?.contentText}`);
}

/** The labels of the tree, indented by depth. */
export async function treeRows(withDescriptions = false) {
  const { tree } = await internals();
  const textOf = ({ label, description }: vscode.TreeItem) => (withDescriptions ? `${label} | ${description}` : label);
  const below = (node: Parameters<typeof tree.getChildren>[0], indent: string): string[] =>
    tree
      .getChildren(node)
      .flatMap((child) => [indent + textOf(tree.getTreeItem(child)), ...below(child, `${indent} `)]);
  return below(undefined, '');
}

export const treeMessage = async () => (await internals()).tree.view.message ?? '';

export async function reset() {
  await internals();
  await run('clearHits');
  for (const document of vscode.workspace.textDocuments.filter(
    ({ isDirty, languageId }) => isDirty && languageId === 'fasta',
  )) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}

export async function withSetting(name: string, value: unknown, work: () => Promise<void>) {
  const set = (to: unknown) => vscode.workspace.getConfiguration('fastaFind').update(name, to, true);
  await set(value);
  await work().finally(() => set(undefined));
}
