/** Gives datasets their indexes: from the cache folder where it can, and otherwise by building them, one at a time. */
import { explainSystemFault, messageOf } from '../errors';
import { buildBytes } from '../index/build-half';
import type { CacheFolder } from '../index/cache-folder';
import { blockRanges, DEFAULT_BLOCK_LETTERS, indexBytes } from '../index/fm-index';
import { type Indexed, loadIndex, savedBytes, saveIndex } from '../index/saved-index';
import { buildIndex } from '../pool/build-index';
import type { Pool } from '../pool/pool';
import type { Dataset } from './dataset';
import { describeBytes, type MemoryBudget } from './memory-budget';
import { anySignal } from './signals';

export interface IndexOptions {
  /** Keep it in the cache folder. */
  save?: boolean;
  /** Load a saved index if there is one, but build none. */
  onlyIfSaved?: boolean;
  signal?: AbortSignal;
}

export interface IndexOutcome {
  saved?: { path: string; bytes: number };
  /** Why an index that is ready was not saved. Searches are not affected. */
  saveFault?: string;
}

export interface IndexerSettings {
  keepThreadFree: boolean;
  blockLetters?: number;
  onNotice(message: string): void;
}

/** Below this, starting workers takes longer than the build. */
const SMALL_TEXT = 500_000;

export class Indexer {
  private lastBuild: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly cache: CacheFolder,
    private readonly budget: MemoryBudget,
    private readonly pool: Pool,
    private readonly settings: IndexerSettings,
  ) {}

  /** The saved index of that name, unless there is none, it does not fit in memory, or it is unfit for use. */
  async load(
    cacheName: string,
    signal: AbortSignal,
    onProgress: (fraction: number) => void,
  ): Promise<Indexed | undefined> {
    const entry = await this.cache.entry(this.cache.pathOf(cacheName));
    if (!entry || !this.budget.makeRoom(entry.bytes)) return undefined;
    const parallelReads = Math.max(this.settings.keepThreadFree ? 2 : 1, Math.min(this.pool.threads, 4));
    try {
      const indexed = await this.budget.reserving(entry.bytes, () =>
        loadIndex(entry.path, { parallelReads, signal, onProgress }),
      );
      await this.cache.markUsed(entry.path);
      return indexed;
    } catch (error) {
      signal.throwIfAborted();
      this.settings.onNotice(`A saved index was set aside, because ${messageOf(error)}. Results are not affected.`);
      await this.cache.remove(entry.path);
      return undefined;
    }
  }

  index(dataset: Dataset, { save, onlyIfSaved, signal: outer }: IndexOptions): Promise<IndexOutcome> {
    return anySignal([dataset.signal, outer], async (signal) => {
      await dataset.ready;
      try {
        await this.loadFor(dataset, signal);
        if (!dataset.state.index && !onlyIfSaved) await this.buildInTurn(dataset, signal);
      } finally {
        if (dataset.indexState.kind === 'building') dataset.update({ indexState: { kind: 'none' } });
      }
      return save ? this.save(dataset, signal) : {};
    });
  }

  /** Gives a dataset that is fully read its saved index, if it has one. */
  async loadFor(dataset: Dataset, signal: AbortSignal): Promise<void> {
    const { index, cacheName } = dataset.state;
    if (index || !cacheName) return;
    const saved = await this.load(cacheName, signal, (fraction) =>
      dataset.update({ indexState: { kind: 'building', fraction } }),
    );
    if (saved) dataset.update({ index: saved.index, indexState: { kind: 'ready', source: 'saved' } });
  }

  private async buildInTurn(dataset: Dataset, signal: AbortSignal): Promise<void> {
    dataset.update({ indexState: { kind: 'building', fraction: 0 } });
    const build = this.lastBuild.then(() => (dataset.state.index ? undefined : this.build(dataset, signal)));
    this.lastBuild = build.catch(() => undefined);
    // A build that is cancelled while it waits need not wait for its turn to say so.
    await Promise.race([
      build,
      new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
    ]);
  }

  private async build(dataset: Dataset, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { text } = dataset.state.contents;
    const { keepThreadFree, blockLetters, onNotice } = this.settings;
    const ranges = blockRanges(text.length, blockLetters ?? DEFAULT_BLOCK_LETTERS[text.alphabet]);
    const tables = indexBytes(ranges, text.alphabet);
    const perWorker = buildBytes(ranges[0]?.length ?? 1, text.alphabet);
    const affordable = Math.floor((this.budget.obtainable - tables) / perWorker);
    const workers = Math.min(this.pool.threads, 2 * ranges.length || 1, affordable);
    const giveUp = (reason: string): void => dataset.update({ indexState: { kind: 'none', reason } });
    if (workers < 1) {
      return giveUp(`building it takes ${describeBytes(tables + perWorker)}, more than the memory budget leaves`);
    }

    const bytes = tables + workers * perWorker;
    this.budget.makeRoom(bytes);
    const onProgress = (fraction: number): void => dataset.update({ indexState: { kind: 'building', fraction } });
    const here = text.length === 0 || (text.length < SMALL_TEXT && !keepThreadFree);
    const options = { workers: here ? 0 : workers, background: keepThreadFree, signal, onProgress, onNotice };
    try {
      const index = await this.budget.reserving(bytes, () => buildIndex(text, ranges, options));
      dataset.update({ index, indexState: { kind: 'ready', source: 'built' } });
    } catch (error) {
      signal.throwIfAborted();
      giveUp(`building it failed (${messageOf(error)})`);
    }
  }

  private async save(dataset: Dataset, signal: AbortSignal): Promise<IndexOutcome> {
    const { contents, index, cacheName } = dataset.state;
    if (!index || !cacheName) return {};
    const path = this.cache.pathOf(cacheName);
    try {
      if (!(await this.cache.entry(path))) {
        await this.cache.makeRoom(savedBytes({ contents, index }));
        await saveIndex(path, { contents, index }, signal);
      }
      return { saved: await this.cache.entry(path) };
    } catch (error) {
      signal.throwIfAborted();
      const saveFault = `The index of ${dataset.name} was not saved: ${messageOf(explainSystemFault(error, this.cache.path))}`;
      this.settings.onNotice(saveFault);
      return { saveFault };
    }
  }
}
