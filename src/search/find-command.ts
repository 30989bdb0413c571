/** The commands that search for patterns. docs/editor-api.md gives their arguments and results. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { SEARCH_OPTIONS, type SearchHit } from '../../server/protocol';
import type { PatternReport, SearchOptions } from '../../server/search/query';
import { checked, fromMenu, registerCommands } from '../commands';
import type { Selections } from '../files/selections';
import { HitFinding } from '../results/hit-finding';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import { PAM_PRESETS } from '../shared/pams';
import type { SearchForm } from './form';
import { searchOptions } from './form-values';
import { pickList } from './lists';
import type { Memory } from './memory';
import { askK, askPattern, previewIn } from './prompts';
import type { Question, Scope } from './query';
import type { Searcher } from './searcher';
import { ListArgument, listIn, ScopeArgument, type Starter } from './starter';

const FindArgument = v.strictObject({
  pattern: v.optional(v.string()),
  patterns: v.optional(
    v.pipe(v.array(v.strictObject({ name: v.optional(v.string()), sequence: v.string() })), v.nonEmpty()),
  ),
  ...ListArgument.entries,
  ...SEARCH_OPTIONS,
  ...ScopeArgument.entries,
});

export interface FindResult {
  hits: (SearchHit & { uri: string; id: string })[];
  /** Counts the hits beyond `fastaFind.maxHits` too. */
  total: number;
  files: { uri: string; total: number; reports: PatternReport[]; error?: string }[];
}

interface Parts {
  server: Server;
  starter: Starter;
  searcher: Searcher;
  results: Results;
  selections: Selections;
  memory: Memory;
  form: SearchForm;
}

export function registerFindCommands(parts: Parts): vscode.Disposable {
  const { server, starter, searcher, results, selections, memory, form } = parts;
  const selectedPattern = (): Promise<string | undefined> => selections.pattern().catch(() => undefined);

  async function ask(scope: Scope, given: SearchOptions): Promise<Question | undefined> {
    // A PAM that is folded away in the form would hide hits from someone who did not ask for one.
    const values = { ...memory.values, pam: '' };
    const preview = (pattern: string): ReturnType<typeof previewIn> =>
      previewIn(searcher, scope, pattern, { ...searchOptions(values), ...given });
    const sequence = await askPattern(scope, (await selectedPattern()) ?? values.pattern, preview);
    if (!sequence) return undefined;
    const previewed = await preview(sequence);
    const options = { ...searchOptions(values, previewed.alphabet), ...given };
    const k = given.k ?? (await askK(previewed, options));
    return k === undefined ? undefined : { kind: 'hits', patterns: [{ sequence }], options: { ...options, k }, scope };
  }

  async function run(question: Question | undefined, reveal?: boolean): Promise<FindResult | undefined> {
    const found = question && (await starter.run(question, reveal));
    return found && resultOf(found);
  }

  async function find(argument: unknown): Promise<FindResult | undefined> {
    const given = checked(FindArgument, typeof argument === 'string' ? { pattern: argument } : fromMenu(argument));
    if ([given.pattern, given.patterns, given.list, given.listUri].filter((one) => one !== undefined).length > 1) {
      throw new UsageError('Give only one of "pattern", "patterns", "list" and "listUri".');
    }
    const options = v.parse(v.object(SEARCH_OPTIONS), given);
    const scope = starter.scopeIn(given);
    const list = await listIn(given);
    const patterns = list
      ? (await server.request('fastaFind/readPatterns', list)).patterns
      : given.pattern === undefined
        ? given.patterns
        : [{ sequence: given.pattern }];
    if (patterns) return run({ kind: 'hits', patterns, list, options, scope }, given.reveal);
    return run(await ask(scope, options), given.reveal ?? true);
  }

  async function searchAgain(argument: unknown): Promise<FindResult | undefined> {
    const { query } = results;
    if (!query) throw new UsageError('Nothing has been searched for yet. Run "Find approximate (k errors)".');
    const change = checked(v.object({ k: SEARCH_OPTIONS.k }), argument);
    return run(query.kind === 'matches' ? query : { ...query, options: { ...query.options, ...change } });
  }

  async function findInFiles(clicked: unknown, selected: unknown): Promise<void> {
    const uris = (Array.isArray(selected) && selected.length ? selected : [clicked]).filter(
      (uri) => uri instanceof vscode.Uri,
    );
    if (uris.length) memory.folders = uris.map(String);
    const pattern = !uris.length && (await selectedPattern());
    await form.open({ scope: uris.length ? 'folder' : 'workspace', ...(pattern && { mode: 'sequence', pattern }) });
  }

  async function findList(clicked: unknown): Promise<void> {
    const listFile = clicked instanceof vscode.Uri ? `${clicked}` : await pickList('Choose a list of patterns');
    if (listFile) await form.open({ mode: 'list', listFile, pam: '' });
  }

  async function findGuides(): Promise<void> {
    const { pam, pamSide } = memory.values.pam ? memory.values : PAM_PRESETS[0];
    const pattern = await selectedPattern();
    await form.open({ mode: 'sequence', pam, pamSide, ...(pattern && { pattern }) });
  }

  return registerCommands({ findApproximate: find, searchAgain, findInFiles, findList, findGuides });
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
