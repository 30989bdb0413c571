/** What the commands that start a job have in common. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { FileError, UsageError } from '../../server/errors';
import { COLUMNS, type ListSource } from '../../server/protocol';
import { toUri, uriArgument } from '../commands';
import type { ActiveFile } from '../files/active-file';
import type { Navigation } from '../results/navigation';
import type { Results } from '../results/results';
import { SCOPES } from '../shared/messages';
import type { SearchForm } from './form';
import { withEditorText } from './lists';
import type { Question, Scope } from './query';
import type { Searcher } from './searcher';

export const ScopeArgument = v.object({
  scope: v.optional(v.picklist(SCOPES)),
  uri: v.optional(uriArgument),
  include: v.optional(v.string()),
  exclude: v.optional(v.string()),
  reveal: v.optional(v.boolean()),
});

export const ListArgument = v.object({
  list: v.optional(v.string()),
  listUri: v.optional(uriArgument),
  columns: v.optional(COLUMNS),
});

export async function listIn({
  list,
  listUri,
  columns,
}: v.InferOutput<typeof ListArgument>): Promise<ListSource | undefined> {
  if (listUri) return withEditorText({ uri: `${toUri(listUri)}`, columns });
  return list === undefined ? undefined : { text: list, columns };
}

export class Starter {
  constructor(
    private readonly searcher: Searcher,
    private readonly results: Results,
    private readonly activeFile: ActiveFile,
    private readonly form: SearchForm,
    private readonly navigation: Navigation,
  ) {}

  scopeIn({ scope: kind = 'file', uri, include, exclude }: v.InferOutput<typeof ScopeArgument>): Scope {
    if (kind === 'file') return { kind, uri: `${this.activeFile.required({ uri })}` };
    if (kind !== 'folder') return { kind, include, exclude };
    if (!uri) throw new UsageError('The scope "folder" needs the folder as "uri".');
    return { kind, uris: [`${toUri(uri)}`], include, exclude };
  }

  /** Runs the job and shows it in the side panel. Resolves to nothing if it was cancelled or replaced. */
  async run(question: Question, reveal = false): Promise<Results | undefined> {
    if (question.kind !== 'matches') this.form.reflect(question);
    void vscode.commands.executeCommand('fastaFind.hits.focus', { preserveFocus: true });
    if (!(await this.searcher.search(question))) return undefined;
    const error = question.scope.kind === 'file' && this.results.files[0]?.summary.error;
    if (error) throw new FileError(error);
    if (reveal) await this.navigation.step(1, false);
    return this.results;
  }
}
