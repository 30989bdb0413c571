import type { Engine } from '../engine/engine';
import { OverBudget } from '../engine/memory-budget';
import type { ReadWarning } from '../fasta/warnings';
import { alphabetOf } from '../jobs/targets';
import type { PatternPreview, PreviewParams, SearchParams, SearchResult } from '../protocol';
import { chanceHits } from '../search/chance';
import { checkOptions } from '../search/prepare';
import { RESIDUES_THAT_DECIDE_ALPHABET } from '../sequence/alphabet';
import { cleanPattern, defaultMaxErrors } from '../sequence/pattern';
import type { Channel } from './channel';
import { withProgress } from './progress';
import { contentModified, diskRevision, pathOf, type Source } from './source';
import type { Sources } from './sources';

export const DEFAULT_LIMIT = 100_000;

/** Each hit carries its letters, and one message must hold them all, so long patterns keep fewer hits. */
const MAX_LETTERS_IN_RESULT = 50_000_000;
const DEFAULT_MAX_K = 8;

/** A preview waits for the length of a file this short, and does without that of a longer one. */
const RESIDUES_WORTH_WAITING_FOR = 100 * RESIDUES_THAT_DECIDE_ALPHABET;

export function serveSearch(channel: Channel, sources: Sources, engine: Engine): void {
  async function search(params: SearchParams, signal: AbortSignal, source?: Source): Promise<SearchResult> {
    const { uri, patterns, options = {} } = params;
    const longest = patterns.reduce((most, { sequence }) => Math.max(most, sequence.length), 1);
    const limit = Math.min(params.limit ?? DEFAULT_LIMIT, Math.ceil(MAX_LETTERS_IN_RESULT / longest));
    const started = performance.now();
    const revision = source?.revision ?? diskRevision(uri);
    const version = source?.version;
    const streamedWarnings: ReadWarning[] = [];
    const failIfChanged = (): void => {
      if (version === undefined && diskRevision(uri) !== revision) throw contentModified();
    };
    try {
      await source?.read(signal).catch(unlessOverBudget);
      const dataset = source && (version !== undefined || !source.failure) ? source.dataset : undefined;
      const target = dataset ?? { path: pathOf(uri) };
      const found = await withProgress(channel, params, 'Searching', (onProgress) =>
        engine.best(target, patterns, options, limit, {
          signal,
          onProgress,
          onWarning: (warning) => streamedWarnings.push(warning),
        }),
      );
      const alphabet = (await alphabetOf(target)) ?? 'dna';
      signal.throwIfAborted();
      if (dataset && options.circular) {
        found.hits = found.hits.map((hit) => ({ ...hit, recordLength: dataset.record(hit.record).length }));
      }
      const file = { uri, revision, version, alphabet, recordCount: dataset?.recordCount };
      const warnings = dataset?.warnings ?? streamedWarnings;
      return { ...file, ...found, warnings, milliseconds: performance.now() - started };
    } finally {
      failIfChanged();
    }
  }

  channel.onRequest('fastaFind/search', (params, request) =>
    sources.get(params.uri) || params.options?.circular
      ? sources.use(params.uri, request, (source, signal) => search(params, signal, source))
      : search(params, request),
  );

  channel.onRequest('fastaFind/previewPattern', (params, request) =>
    sources.use(params.uri, request, async (source, signal) => {
      await source.read(signal, () => source.dataset.length > RESIDUES_WORTH_WAITING_FOR).catch(unlessOverBudget);
      return preview(source, params);
    }),
  );
}

/** A file that does not fit in memory can still be streamed. */
function unlessOverBudget(error: unknown): void {
  if (!(error instanceof OverBudget)) throw error;
}

function preview(
  { dataset, alphabet }: Source,
  { pattern, options, maxK = DEFAULT_MAX_K }: PreviewParams,
): PatternPreview {
  const { complete, length } = dataset;
  const sequence = cleanPattern(pattern, alphabet);
  // A client may ask before it knows that the file holds proteins.
  const fitting = alphabet === 'dna' ? checkOptions(options ?? {}, alphabet) : { metric: options?.metric };
  return {
    sequence,
    alphabet,
    defaultK: defaultMaxErrors(sequence.length),
    chanceHits: complete ? chanceHits(sequence, alphabet, length, Math.min(maxK, sequence.length - 1), fitting) : [],
  };
}
