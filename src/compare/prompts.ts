/** The two questions of "Find maximal exact matches". */
import * as vscode from 'vscode';
import type { MatchOptions } from '../../server/protocol';
import { DEFAULT_MIN_LENGTH } from '../../server/search/mems/mem';
import { FASTA_GLOB, fastaTabs, fileName } from '../files/names';
import { plain } from '../shared/format';

export const QUERY_SOURCES = ['selection', 'clipboard', 'itself'] as const;
export type QuerySource = (typeof QUERY_SOURCES)[number];

const MOST_FILES_LISTED = 200;

export async function askQuery(
  reference: vscode.Uri,
  hasSelection: boolean,
): Promise<QuerySource | vscode.Uri | undefined> {
  type Choice = vscode.QuickPickItem & { source?: QuerySource | vscode.Uri };
  const found = await vscode.workspace.findFiles(FASTA_GLOB, undefined, MOST_FILES_LISTED);
  const others = new Set([...fastaTabs().map(({ uri }) => `${uri}`), ...found.map(String).sort()]);
  others.delete(`${reference}`);
  const files = [...others].map((text): Choice => {
    const source = vscode.Uri.parse(text);
    const folder = vscode.workspace.asRelativePath(source).slice(0, -fileName(source).length - 1);
    return { label: `$(file) ${plain(fileName(source))}`, description: plain(folder), source };
  });
  const choices: Choice[] = [
    ...(hasSelection ? [{ label: '$(selection) The selection', source: 'selection' as const }] : []),
    { label: '$(clippy) The clipboard', source: 'clipboard' },
    { label: '$(mirror) Itself', description: 'to find repeats', source: 'itself' },
    { label: '$(folder-opened) Another file…' },
    { label: 'FASTA files', kind: vscode.QuickPickItemKind.Separator },
    ...files,
  ];
  const title = plain(`Compare ${fileName(reference)} with`);
  const choice = await vscode.window.showQuickPick(choices, {
    title,
    placeHolder: 'The other sequence',
    ignoreFocusOut: true,
  });
  return choice && (choice.source ?? (await vscode.window.showOpenDialog({ title, openLabel: 'Compare' }))?.[0]);
}

export function askMatchOptions(unique = false): Promise<MatchOptions | undefined> {
  const box = vscode.window.createInputBox();
  const describe = (): void => {
    box.prompt = `The least length of a match, in bases. ${unique ? 'Only matches that are unique in both are kept.' : 'Repeated matches are kept.'}`;
    const tooltip = unique ? 'Keep repeated matches too' : 'Keep only unique matches';
    box.buttons = [{ iconPath: new vscode.ThemeIcon(unique ? 'filter-filled' : 'filter'), tooltip }];
  };
  const isValid = (): boolean => /^[1-9]\d*$/.test(box.value.trim());
  box.title = 'Find maximal exact matches';
  box.value = `${DEFAULT_MIN_LENGTH}`;
  box.ignoreFocusOut = true;
  describe();
  return new Promise((resolve) => {
    box.onDidTriggerButton(() => {
      unique = !unique;
      describe();
    });
    box.onDidChangeValue(() => (box.validationMessage = isValid() ? undefined : 'Type a whole number, such as 20.'));
    box.onDidAccept(() => {
      if (!isValid()) return;
      resolve({ minLength: Number(box.value), unique });
      box.hide();
    });
    box.onDidHide(() => {
      box.dispose();
      resolve(undefined);
    });
    box.show();
  });
}
