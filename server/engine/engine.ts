/** The one door to searching, for the language server and the command line alike. */
import { availableParallelism } from 'node:os';
import { explainSystemFault } from '../errors';
import { CacheFolder, DEFAULT_CACHE_LIMIT, defaultCacheFolder } from '../index/cache-folder';
import { Pool } from '../pool/pool';
import type { Mem, MemOptions } from '../search/mems/mem';
import type { PatternReport, SearchOptions } from '../search/query';
import { BestHits } from './best-hits';
import { Comparer } from './comparer';
import { Dataset } from './dataset';
import { type IndexOutcome, IndexStore } from './index-store';
import { Indexer, type IndexOptions } from './indexer';
import { defaultMemoryBudget, MemoryBudget } from './memory-budget';
import { Opener, type OpenOptions } from './opener';
import { PatternQueue, type Patterns } from './pattern-queue';
import type { PatternHit, SearchBatch, SearchControl } from './results';
import { SearchRun } from './search-run';
import { type FileTarget, Searcher } from './searcher';

export type { FileTarget, IndexOptions, IndexOutcome, OpenOptions, PatternHit, Patterns, SearchBatch, SearchControl };

export interface EngineLimits {
  /** Bytes for the texts and indexes of all open datasets. Default: 60% of the machine's memory. */
  memoryBudget?: number;
  /** Bytes for saved indexes; the least recently used go first. */
  cacheLimit?: number;
}

export interface EngineOptions extends EngineLimits {
  /** Default: all cores. */
  threads?: number;
  /** Default: `FASTA_FIND_CACHE`, or the platform's user cache folder. */
  cacheFolder?: string;
  /** Never do heavy work on the calling thread. */
  keepThreadFree?: boolean;
  /** The most letters in a block of the index. */
  blockLetters?: number;
  /** Hears of faults that were mended, or that leave results as they are. */
  onNotice?(message: string): void;
}

export interface BestResult {
  hits: PatternHit[];
  reports: PatternReport[];
  total: number;
}

export class Engine {
  private readonly cache: CacheFolder;
  private readonly budget: MemoryBudget;
  private readonly pool: Pool;
  private readonly indexer: Indexer;
  private readonly opener: Opener;
  private readonly searcher: Searcher;

  constructor(options: EngineOptions = {}) {
    const {
      threads = availableParallelism(),
      keepThreadFree = false,
      blockLetters,
      onNotice = (): void => undefined,
    } = options;
    this.cache = new CacheFolder(
      options.cacheFolder || defaultCacheFolder(),
      options.cacheLimit ?? DEFAULT_CACHE_LIMIT,
    );
    this.budget = new MemoryBudget(options.memoryBudget ?? defaultMemoryBudget());
    this.pool = new Pool({ threads, keepThreadFree, onNotice });
    const store = new IndexStore(
      this.cache,
      this.budget,
      Math.max(keepThreadFree ? 2 : 1, Math.min(threads, 4)),
      onNotice,
    );
    this.indexer = new Indexer(store, this.budget, { threads, keepThreadFree, blockLetters, onNotice });
    this.opener = new Opener(this.cache, this.budget, store, this.indexer);
    this.searcher = new Searcher(this.cache, this.opener, this.indexer);
    if (keepThreadFree) this.pool.warmUp();
  }

  /** A limit that is left out returns to its default. */
  configure({ memoryBudget, cacheLimit }: EngineLimits): void {
    this.cache.limit = cacheLimit ?? DEFAULT_CACHE_LIMIT;
    this.budget.limit = memoryBudget ?? defaultMemoryBudget();
    this.budget.makeRoom(0);
  }

  /** Returns at once and reads in small steps. A file whose content has a saved index is loaded from that. */
  openFile(path: string, options: OpenOptions = {}): Dataset {
    return this.opener.openFile(path, options);
  }

  /** Like `openFile`, and notes each residue's line and column. After an edit, close the dataset and open another. */
  openText(content: string, name: string, options: OpenOptions = {}): Dataset {
    return this.opener.openText(content, name, options);
  }

  /** Loads or builds an index. If memory does not allow one, `dataset.indexState` says so and searches scan. */
  index(dataset: Dataset, options: IndexOptions = {}): Promise<IndexOutcome> {
    return this.indexer.index(dataset, options);
  }

  /** Every hit, in order of pattern, record, start, end and strand. */
  search(
    target: Dataset | FileTarget,
    patterns: Patterns,
    options: SearchOptions,
    control: SearchControl = {},
  ): AsyncGenerator<SearchBatch> {
    return this.batches(target, patterns, options, control);
  }

  /** The `limit` hits with the fewest errors, in the order of `search`. The reports count all hits. */
  async best(
    target: Dataset | FileTarget,
    patterns: Patterns,
    options: SearchOptions,
    limit: number,
    control: SearchControl = {},
  ): Promise<BestResult> {
    const best = new BestHits(limit);
    const reports: PatternReport[] = [];
    for await (const batch of this.batches(target, patterns, options, control, best)) {
      best.add(batch.hits);
      for (const report of batch.reports) reports.push(report);
    }
    return { hits: best.hits(), reports, total: reports.reduce((sum, { funnel }) => sum + funnel.hits, 0) };
  }

  /**
   * The maximal exact matches, in order of query record and along it. Indexes the reference if need be.
   * A match on the minus strand takes its place in that order from its end.
   */
  mems(
    reference: Dataset,
    query: Dataset,
    options: MemOptions = {},
    control: SearchControl = {},
  ): AsyncGenerator<Mem[]> {
    return new Comparer(this.pool, this.indexer).mems(reference, query, options, control);
  }

  async clearSavedIndexes(): Promise<{ files: number; bytes: number }> {
    try {
      return await this.cache.clear();
    } catch (error) {
      throw explainSystemFault(error, this.cache.path);
    }
  }

  async close(): Promise<void> {
    this.budget.closeAll();
    await this.pool.close();
  }

  private async *batches(
    target: Dataset | FileTarget,
    list: Patterns,
    options: SearchOptions,
    control: SearchControl,
    best?: BestHits,
  ): AsyncGenerator<SearchBatch> {
    const run = new SearchRun(this.pool, [control.signal, target instanceof Dataset ? target.signal : undefined]);
    const patterns = new PatternQueue(list);
    try {
      for await (const batch of this.searcher.search(target, { run, patterns, options, control })) {
        if (batch.hits.length + batch.reports.length > 0) yield batch;
        if (best) run.keepBelow = best.keepBelow;
      }
    } catch (error) {
      throw run.signal.aborted ? run.signal.reason : error;
    } finally {
      run.stop();
      await patterns.close();
    }
  }
}
