/** Searches again when the list that the results came from is edited, or changes on disk. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import { debounce } from '../timing';
import type { SearchForm } from './form';
import { withEditorText } from './lists';
import type { HitQuestion, ProductQuestion } from './query';
import type { Searcher } from './searcher';

const PAUSE_AFTER_CHANGE = 400;

type ListQuestion = HitQuestion | ProductQuestion;

async function readAgain(server: Server, question: ListQuestion): Promise<ListQuestion> {
  const list = await withEditorText({ ...question.list, text: undefined });
  return question.kind === 'hits'
    ? { ...question, list, patterns: (await server.request('fastaFind/readPatterns', list)).patterns }
    : { ...question, list, pairs: (await server.request('fastaFind/readPairs', list)).pairs };
}

export function followList(server: Server, results: Results, searcher: Searcher, form: SearchForm): vscode.Disposable {
  const current = (): ListQuestion | undefined =>
    results.query?.kind !== 'matches' && results.query?.list?.uri ? results.query : undefined;
  let followed: string | undefined;
  let watcher: vscode.FileSystemWatcher | undefined;

  async function searchAgain(): Promise<void> {
    const before = current();
    if (!before) return;
    const question = await readAgain(server, before).catch(messageOf);
    if (current() !== before) return;
    form.reflect(typeof question === 'string' ? before : question);
    if (typeof question === 'string') searcher.withdraw(question);
    else await searcher.search(question);
  }

  const changed = debounce(PAUSE_AFTER_CHANGE, () => void searchAgain());
  const changedIf = (uri: vscode.Uri): void => void (`${uri}` === followed && changed());

  function watch(): void {
    if (followed === current()?.list?.uri) return;
    followed = current()?.list?.uri;
    watcher?.dispose();
    if (!followed) return;
    // The file's own name could be taken for a glob.
    const folder = vscode.Uri.joinPath(vscode.Uri.parse(followed), '..');
    watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(changedIf);
  }

  return vscode.Disposable.from(
    changed,
    new vscode.Disposable(() => watcher?.dispose()),
    results.onDidChange(watch),
    vscode.workspace.onDidChangeTextDocument(({ document }) => changedIf(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => current()?.list?.text !== undefined && changedIf(uri)),
  );
}
