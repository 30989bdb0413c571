/** Decides how a target is searched: as a stream, in memory, or with an index that is loaded or built for the purpose. */
import { type Chunks, fileChunks } from '../fasta/byte-source';
import type { CacheFolder } from '../index/cache-folder';
import { blockRanges, DEFAULT_BLOCK_LETTERS } from '../index/fm-index';
import { buildCost, mayRepayIndex } from '../search/costs';
import { isIndexPlan, planSearch, usesIndex } from '../search/planner';
import { checkOptions, checkPattern, prepareQuery } from '../search/prepare';
import type { SearchOptions } from '../search/query';
import { Dataset } from './dataset';
import type { Indexer } from './indexer';
import { OverBudget } from './memory-budget';
import { type Opener, type OpenOptions, regularFileSize } from './opener';
import type { PatternQueue } from './pattern-queue';
import type { SearchBatch, SearchControl } from './results';
import { type Piece, PIECE_LETTERS, type PieceNeeds, searchPieces } from './search-pieces';
import type { SearchRun } from './search-run';
import { searchStream } from './search-stream';
import { searchWhole } from './search-whole';
import { untilAborted } from './signals';

/** A path, or `-` for standard input. */
export interface FileTarget extends OpenOptions {
  path: string;
}

export interface Search {
  run: SearchRun;
  patterns: PatternQueue;
  options: SearchOptions;
  control: SearchControl;
}

/** This many patterns tell what the rest of a list is like. */
const PATTERNS_WEIGHED = 1024;

/** From this size on, a file keeps workers busy for longer than they take to start. */
const LARGE_FILE_BYTES = 30e6;

/** From this size on, loading a saved index takes seconds longer than scanning for one pattern. */
const HUGE_FILE_BYTES = 1.5e9;

export class Searcher {
  constructor(
    private readonly cache: CacheFolder,
    private readonly opener: Opener,
    private readonly indexer: Indexer,
  ) {}

  search(target: Dataset | FileTarget, search: Search): AsyncGenerator<SearchBatch> {
    return target instanceof Dataset ? this.searchDataset(target, search) : this.searchFile(target, search);
  }

  private async *searchFile(target: FileTarget, search: Search): AsyncGenerator<SearchBatch> {
    const size = await regularFileSize(target.path);
    if (size !== undefined && size >= LARGE_FILE_BYTES) search.run.pool.warmUp();
    if (await this.streams(size, search)) return yield* this.stream(target, search);
    const dataset = this.opener.openFile(target.path, {
      alphabet: target.alphabet,
      // A file can be streamed afresh if it turns out too large, but a pipe cannot.
      mayUseDisk: size === undefined && !search.options.circular,
    });
    const close = (): void => dataset.close();
    search.run.signal.addEventListener('abort', close);
    dataset.onChange(() => dataset.complete || search.control.onReadProgress?.(dataset.readFraction));
    try {
      const warn = (): void => dataset.warnings.forEach((warning) => search.control.onWarning?.(warning));
      yield* this.searchDataset(dataset, search, warn);
    } finally {
      close();
    }
  }

  /** A pipe has no size. */
  private async streams(size: number | undefined, { patterns, options }: Search): Promise<boolean> {
    if (options.circular || usesIndex(options.method)) return false;
    const count = (await patterns.peek(PATTERNS_WEIGHED)).length;
    if (count === PATTERNS_WEIGHED) return false;
    if (size === undefined || (options.method ?? 'auto') !== 'auto') return true;
    if (size >= HUGE_FILE_BYTES && count === 1) return true;
    return !mayRepayIndex(count, options.k) && !(await this.cache.mayHold(size));
  }

  private async *searchDataset(dataset: Dataset, search: Search, onRead?: () => void): AsyncGenerator<SearchBatch> {
    const { run, patterns, options, control } = search;
    try {
      await untilAborted(dataset.ready, run.signal);
    } catch (error) {
      const { path, alphabet } = dataset.origin;
      const readableAgain = path !== undefined && (await regularFileSize(path)) !== undefined;
      if (!(error instanceof OverBudget) || !readableAgain || options.circular) throw error;
      return yield* this.stream({ path, alphabet }, search);
    }
    onRead?.();
    if (dataset.isOnDisk && !options.circular) {
      const pieces = (needs: PieceNeeds): Iterable<Piece> => piecesOnDisk(dataset, needs, control);
      return yield* searchPieces(run, pieces, await patterns.take(Infinity), options);
    }
    if (!dataset.state.index && (await this.needsIndex(dataset, search))) {
      await this.indexer.indexForSearch(dataset, run.signal, control);
    }
    yield* searchWhole(run, dataset.source(), patterns, options, control);
  }

  private async needsIndex({ alphabet, length, indexState }: Dataset, search: Search): Promise<boolean> {
    const options = checkOptions(search.options, alphabet);
    const sample = await search.patterns.peek(PATTERNS_WEIGHED);
    const queries = sample.map((typed, at) =>
      prepareQuery(checkPattern(typed, at, alphabet, options), alphabet, options),
    );
    if (usesIndex(options.method)) return true;
    // No search waits for an index that is being built in the background.
    if (indexState.kind === 'building' || !mayRepayIndex(sample.length, options.k)) return false;
    const blocks = blockRanges(length, DEFAULT_BLOCK_LETTERS[alphabet]);
    const saving = queries.reduce((sum, query) => {
      const plan = planSearch(query, length, blocks);
      return sum + (isIndexPlan(plan) ? plan.fallback.cost - plan.cost : 0);
    }, 0);
    // A list whose end is not in sight is taken to be long.
    const count = search.patterns.total ?? (sample.length < PATTERNS_WEIGHED ? sample.length : 10 * PATTERNS_WEIGHED);
    return (saving * count) / sample.length > buildCost(length);
  }

  private async *stream(
    { path, alphabet }: FileTarget,
    { run, patterns, options, control }: Search,
  ): AsyncGenerator<SearchBatch> {
    const size = await regularFileSize(path);
    async function* chunks(): Chunks {
      let bytes = 0;
      for await (const chunk of fileChunks(path)) {
        run.signal.throwIfAborted();
        if (size) control.onProgress?.((bytes += chunk.length) / size);
        yield chunk;
      }
    }
    yield* searchStream(run, { path, alphabet, chunks: chunks() }, await patterns.take(Infinity), options, control);
  }
}

function* piecesOnDisk(dataset: Dataset, { contextFor }: PieceNeeds, { onProgress }: SearchControl): Generator<Piece> {
  const context = contextFor(dataset.alphabet);
  for (let from = 0; from === 0 || from < dataset.length; from += PIECE_LETTERS) {
    const to = Math.min(dataset.length, from + PIECE_LETTERS);
    yield { source: dataset.part(from - context, to + context), from, to };
    onProgress?.(to / dataset.length || 0);
  }
}
