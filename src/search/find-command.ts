/** The commands that start a search. docs/editor.md gives their arguments and results. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { FileError, UsageError } from '../../server/errors';
import type { SearchHit } from '../../server/protocol';
import { METHODS, METRICS, type PatternReport, REPORT_MODES, STRAND_CHOICES } from '../../server/search/query';
import { registerCommands, toUri } from '../commands';
import type { ActiveFile } from '../files/active-file';
import type { Selections } from '../files/selections';
import { HitFinding } from '../results/hit-finding';
import type { Navigation } from '../results/navigation';
import type { Results } from '../results/results';
import { SCOPES } from '../shared/messages';
import { optionsOf, type SearchForm } from './form';
import type { Memory } from './memory';
import { askK, askPattern, previewIn } from './prompts';
import type { Question, Scope } from './query';
import type { Searcher } from './searcher';

const k = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));

const FindArgument = v.strictObject({
  pattern: v.optional(v.string()),
  k,
  metric: v.optional(v.picklist(METRICS)),
  strand: v.optional(v.picklist(STRAND_CHOICES)),
  report: v.optional(v.picklist(REPORT_MODES)),
  method: v.optional(v.picklist(['auto', ...METHODS])),
  scope: v.optional(v.picklist(SCOPES)),
  uri: v.optional(v.union([v.string(), v.custom<vscode.Uri>((uri) => uri instanceof vscode.Uri)])),
  include: v.optional(v.string()),
  exclude: v.optional(v.string()),
  reveal: v.optional(v.boolean()),
});
type FindArgument = v.InferOutput<typeof FindArgument>;

export interface FindResult {
  hits: (SearchHit & { uri: string; id: string })[];
  /** Counts the hits beyond `fastaFind.maxHits` too. */
  total: number;
  files: { uri: string; total: number; reports: PatternReport[]; error?: string }[];
}

interface Parts {
  searcher: Searcher;
  results: Results;
  activeFile: ActiveFile;
  selections: Selections;
  memory: Memory;
  form: SearchForm;
  navigation: Navigation;
}

function checked<Argument>(schema: v.GenericSchema<Argument>, argument: unknown): Argument {
  const { success, output, issues } = v.safeParse(schema, argument ?? {});
  if (success) return output;
  throw new UsageError(`The command's argument is wrong at "${v.getDotPath(issues[0]) ?? ''}". ${issues[0].message}.`);
}

export function registerFindCommands(parts: Parts): vscode.Disposable {
  const { searcher, results, activeFile, selections, memory, form, navigation } = parts;

  function scopeIn({ scope: kind = 'file', uri, include, exclude }: FindArgument): Scope {
    if (kind === 'file') return { kind, uri: `${activeFile.required({ uri })}` };
    if (kind !== 'folder') return { kind, include, exclude };
    if (!uri) throw new UsageError('The scope "folder" needs the folder as "uri".');
    return { kind, uris: [`${toUri(uri)}`], include, exclude };
  }

  async function ask(scope: Scope, given: Question['options']): Promise<Question | undefined> {
    const options = { ...optionsOf(memory.values), ...given };
    const preview = (pattern: string): ReturnType<typeof previewIn> => previewIn(searcher, scope, pattern, options);
    const selected = await selections.pattern().catch(() => undefined);
    const sequence = await askPattern(scope, selected ?? memory.values.pattern, preview);
    if (!sequence) return undefined;
    const k = given.k ?? (await askK(await preview(sequence), options));
    return k === undefined ? undefined : { patterns: [{ sequence }], options: { ...options, k }, scope };
  }

  async function run(question: Question, reveal: boolean): Promise<FindResult | undefined> {
    form.reflect(question);
    void vscode.commands.executeCommand('fastaFind.hits.focus', { preserveFocus: true });
    if (!(await searcher.search(question))) return undefined;
    const result = resultOf(results);
    const error = question.scope.kind === 'file' && result.files[0]?.error;
    if (error) throw new FileError(error);
    if (reveal) await navigation.step(1, false);
    return result;
  }

  async function find(argument: unknown): Promise<FindResult | undefined> {
    const given = checked(FindArgument, fromMenu(argument));
    const { pattern, reveal = pattern === undefined } = given;
    const options = v.parse(
      v.object(v.pick(FindArgument, ['k', 'metric', 'strand', 'report', 'method']).entries),
      given,
    );
    const scope = scopeIn(given);
    const question =
      pattern === undefined ? await ask(scope, options) : { patterns: [{ sequence: pattern }], options, scope };
    return question && run(question, reveal);
  }

  async function searchAgain(argument: unknown): Promise<FindResult | undefined> {
    const { query } = results;
    if (!query) throw new UsageError('Nothing has been searched for yet. Run "Find approximate (k errors)".');
    return run({ ...query, options: { ...query.options, ...checked(v.object({ k }), argument) } }, false);
  }

  async function findInFiles(clicked: unknown, selected: unknown): Promise<void> {
    const uris = (Array.isArray(selected) && selected.length ? selected : [clicked]).filter(
      (uri) => uri instanceof vscode.Uri,
    );
    if (uris.length) memory.folders = uris.map(String);
    const pattern = await selections.pattern().catch(() => undefined);
    await form.open({ scope: uris.length ? 'folder' : 'workspace', ...(pattern && !uris.length && { pattern }) });
  }

  return registerCommands({ findApproximate: find, searchAgain, findInFiles });
}

/** Menus pass a `Uri`, or the context of a webview; a bare string is a pattern. */
function fromMenu(argument: unknown): unknown {
  if (argument instanceof vscode.Uri) return { uri: argument };
  if (typeof argument === 'string') return { pattern: argument };
  return argument && typeof argument === 'object' && 'webview' in argument ? {} : argument;
}

function resultOf({ files, total }: Results): FindResult {
  const hits = files
    .flatMap(({ findings }) => findings)
    .flatMap((found) => (found instanceof HitFinding ? [{ ...found.hit, uri: found.uri, id: found.id }] : []));
  return {
    hits,
    total,
    files: files.map(({ summary: { uri, total, reports, error } }) => ({ uri, total, reports, error })),
  };
}
