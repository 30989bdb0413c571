/** Gives datasets their indexes: saved ones where it can, and otherwise by building them, one at a time. */
import { messageOf } from '../errors';
import { buildBytes } from '../index/build-half';
import { blockRanges, DEFAULT_BLOCK_LETTERS, type FmIndex, indexBytes } from '../index/fm-index';
import { LCP_BYTES_PER_BASE, lcpBytes, type LcpSize, loadLcp, saveLcp } from '../index/sampled-lcp';
import { loadIndex, savedBytes, saveIndex } from '../index/saved-index';
import { buildIndex, buildLcps, type BuildOptions } from '../pool/builders';
import type { Dataset } from './dataset';
import type { IndexOutcome, IndexStore } from './index-store';
import { describeBytes, type MemoryBudget } from './memory-budget';
import type { SearchControl } from './results';
import { anySignal, untilAborted } from './signals';

export interface IndexOptions {
  /** Keep it in the cache folder. */
  save?: boolean;
  /** Load a saved index if there is one, but build none. */
  onlyIfSaved?: boolean;
  signal?: AbortSignal;
}

export interface IndexerSettings {
  threads: number;
  keepThreadFree: boolean;
  blockLetters?: number;
  onNotice(message: string): void;
}

/** What a build takes, in bytes but for `jobs`. */
interface Needs {
  jobs: number;
  kept: number;
  perWorker: number;
  /** An index that the build reads, and that must not be evicted for it. */
  inUse: number;
}

/** Below this, starting workers takes longer than the build. */
const SMALL_TEXT = 500_000;

/** A smaller text is indexed again in less time than is worth a file. */
const SAVED_FROM_LETTERS = 1_000_000;

export class Indexer {
  private lastBuild: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: IndexStore,
    private readonly budget: MemoryBudget,
    private readonly settings: IndexerSettings,
  ) {}

  index(dataset: Dataset, { save, onlyIfSaved, signal: outer }: IndexOptions): Promise<IndexOutcome> {
    return anySignal([dataset.signal, outer], async (signal) => {
      await dataset.ready;
      if (dataset.isOnDisk) return {};
      try {
        await this.loadFor(dataset, signal);
        if (!dataset.state.index && !onlyIfSaved) {
          if (dataset.indexState.kind === 'none') dataset.update({ indexState: { kind: 'building', fraction: 0 } });
          await this.inTurn(signal, () => this.build(dataset, signal));
        }
      } finally {
        if (dataset.indexState.kind === 'building') dataset.update({ indexState: { kind: 'none' } });
      }
      const { contents, index, cacheName } = dataset.state;
      if (!save || !index || !cacheName) return {};
      const write = (path: string): Promise<void> => saveIndex(path, { contents, index }, signal);
      return this.store.save(cacheName, dataset.name, savedBytes({ contents, index }), write, signal);
    });
  }

  /** Indexes a dataset because a search needs it. A file's index is saved; a document may be half edited. */
  async indexForSearch(dataset: Dataset, signal: AbortSignal, { onIndexProgress }: SearchControl): Promise<void> {
    if (dataset.state.index) return;
    const stopListening = dataset.onChange(() => {
      if (dataset.indexState.kind === 'building') onIndexProgress?.(dataset.indexState.fraction);
    });
    const save = dataset.origin.path !== undefined && dataset.length >= SAVED_FROM_LETTERS;
    await this.index(dataset, { save, signal }).finally(stopListening);
  }

  /** Gives a dataset that is fully read its saved index, if it has one. */
  async loadFor(dataset: Dataset, signal: AbortSignal): Promise<void> {
    const { index, cacheName } = dataset.state;
    if (index || !cacheName) return;
    const onProgress = (fraction: number): void => dataset.update({ indexState: { kind: 'building', fraction } });
    const saved = await this.store.load(cacheName, loadIndex, { signal, onProgress });
    if (saved) dataset.update({ index: saved.index, indexState: { kind: 'ready', source: 'saved' } });
  }

  /** Adds the sampled LCP structure to an index, and saves it if the index is saved. Returns whether memory allowed it. */
  async addLcp(dataset: Dataset, index: FmIndex, signal: AbortSignal): Promise<boolean> {
    const { text } = dataset.source();
    const name = `${dataset.state.cacheName}-lcp`;
    const present = (): boolean => index.blocks.every(({ lcp }) => lcp);
    const build = (): Promise<LcpSize[] | undefined> => {
      const { building, kept } = LCP_BYTES_PER_BASE;
      const needs = {
        jobs: index.blocks.length,
        kept: kept * text.length,
        perWorker: building * index.blocks[0].length,
        inUse: dataset.indexBytes,
      };
      return this.withinBudget(text.length, needs, signal, (options) => buildLcps(text, index, options));
    };
    if (present()) return true;
    await this.inTurn(signal, async () => {
      if (present()) return;
      const saved = await this.store.load(name, (path, control) => loadLcp(path, index, control), { signal });
      (saved ?? (await build()))?.forEach((size, at) => (index.blocks[at].lcp = size));
    });
    if (present() && (await this.store.has(dataset.state.cacheName!))) {
      const bytes = index.blocks.reduce((sum, block) => sum + lcpBytes(block), 0);
      await this.store.save(name, dataset.name, bytes, (path) => saveLcp(path, index, signal), signal);
    }
    return present();
  }

  private inTurn(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    const done = this.lastBuild.then(work);
    this.lastBuild = done.catch(() => undefined);
    return untilAborted(done, signal);
  }

  private async build(dataset: Dataset, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (dataset.state.index) return;
    const { text } = dataset.state.contents;
    const ranges = blockRanges(text.length, this.settings.blockLetters ?? DEFAULT_BLOCK_LETTERS[text.alphabet]);
    const needs = {
      jobs: 2 * ranges.length || 1,
      kept: indexBytes(ranges, text.alphabet),
      perWorker: buildBytes(ranges[0]?.length ?? 1, text.alphabet),
      inUse: 0,
    };
    const onProgress = (fraction: number): void => dataset.update({ indexState: { kind: 'building', fraction } });
    let reason = `building it takes ${describeBytes(needs.kept + needs.perWorker)}, more than the memory budget leaves`;
    try {
      const index = await this.withinBudget(text.length, needs, signal, (options) =>
        buildIndex(text, ranges, options, onProgress),
      );
      if (index) return dataset.update({ index, indexState: { kind: 'ready', source: 'built' } });
    } catch (error) {
      signal.throwIfAborted();
      reason = `building it failed (${messageOf(error)})`;
    }
    dataset.update({ indexState: { kind: 'none', reason } });
  }

  /** Builds on as many workers as the budget allows, or not at all. */
  private async withinBudget<T>(
    length: number,
    { jobs, kept, perWorker, inUse }: Needs,
    signal: AbortSignal,
    build: (options: BuildOptions) => Promise<T>,
  ): Promise<T | undefined> {
    const { threads, keepThreadFree, onNotice } = this.settings;
    const workers = Math.min(threads, jobs, Math.floor((this.budget.obtainable - inUse - kept) / perWorker));
    if (workers < 1) return undefined;
    const bytes = kept + workers * perWorker;
    this.budget.makeRoom(bytes);
    const here = length === 0 || (length < SMALL_TEXT && !keepThreadFree);
    return this.budget.reserving(bytes, () =>
      build({ workers: here ? 0 : workers, background: keepThreadFree, signal, onNotice }),
    );
  }
}
