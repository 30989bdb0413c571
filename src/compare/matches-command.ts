/** "Find maximal exact matches". docs/editor-api.md gives its argument and result. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { MATCH_OPTIONS } from '../../server/protocol';
import type { Mem } from '../../server/search/mems/mem';
import { checked, fromMenu, registerCommands, toUri, uriArgument } from '../commands';
import type { ActiveFile } from '../files/active-file';
import { newFasta } from '../files/letters';
import type { Selections } from '../files/selections';
import { MatchFinding } from '../results/match-finding';
import type { Starter } from '../search/starter';
import { askMatchOptions, askQuery, QUERY_SOURCES, type QuerySource } from './prompts';

const MatchesArgument = v.strictObject({
  uri: v.optional(uriArgument),
  queryUri: v.optional(uriArgument),
  against: v.optional(v.picklist(QUERY_SOURCES)),
  ...MATCH_OPTIONS,
  plot: v.optional(v.boolean()),
});

export interface FindMatchesResult {
  /** The longest `fastaFind.maxHits`, in the order of the reference. */
  matches: (Mem & { uri: string; id: string })[];
  total: number;
  queryUri: string;
}

export function registerMatchesCommand(
  starter: Starter,
  activeFile: ActiveFile,
  selections: Selections,
): vscode.Disposable {
  /** The selection and the clipboard become documents, so that matches can be shown on both sides. */
  async function uriOf(source: QuerySource | vscode.Uri, reference: vscode.Uri): Promise<vscode.Uri> {
    if (source instanceof vscode.Uri) return source;
    if (source === 'itself') return reference;
    const text = source === 'clipboard' ? (await vscode.env.clipboard.readText()).trim() : await selections.asFasta();
    if (!text)
      throw new UsageError(`The ${source} holds no sequence. ${source === 'clipboard' ? 'Copy' : 'Select'} one first.`);
    return (await newFasta(text.startsWith('>') ? text : `>${source}\n${text}\n`)).uri;
  }

  async function findMatches(argument: unknown, selected: unknown): Promise<FindMatchesResult | undefined> {
    const picked = Array.isArray(selected) ? selected.filter((uri) => uri instanceof vscode.Uri) : [];
    if (picked.length > 2) throw new UsageError('Select one or two FASTA files to compare.');
    const given = checked(MatchesArgument, picked.length === 2 ? { uri: picked[0] } : fromMenu(argument));
    const reference = activeFile.required(given);
    const named = given.queryUri ? toUri(given.queryUri) : given.against;
    const source = named ?? picked[1] ?? (await askQuery(reference, await selections.hasSelection()));
    if (!source) return undefined;
    const { minLength, unique } = given;
    const options = named || minLength ? { minLength, unique } : await askMatchOptions(unique);
    if (!options) return undefined;

    const queryUri = `${await uriOf(source, reference)}`;
    const results = await starter.run({
      kind: 'matches',
      scope: { kind: 'file', uri: `${reference}` },
      queryUri,
      options,
    });
    if (!results) return undefined;
    const matches = results.files
      .flatMap(({ findings }) => findings)
      .flatMap((found) => (found instanceof MatchFinding ? [{ ...found.mem, uri: found.uri, id: found.id }] : []));
    const { total } = results;
    if (total && given.plot !== false) await vscode.commands.executeCommand('fastaFind.showDotPlot');
    return { matches, total, queryUri };
  }

  return registerCommands({ findMatches });
}
