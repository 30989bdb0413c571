/** Saved indexes and their LCP structures. A fault here never fails a search: it is told of, and worked around. */
import { explainSystemFault, messageOf } from '../errors';
import type { CacheFolder } from '../index/cache-folder';
import { type ReadControl, UnfitFile } from '../index/container';
import type { MemoryBudget } from './memory-budget';

export interface IndexOutcome {
  saved?: { path: string; bytes: number };
  /** Why an index that is ready was not saved. Searches are not affected. */
  saveFault?: string;
}

export class IndexStore {
  constructor(
    private readonly cache: CacheFolder,
    private readonly budget: MemoryBudget,
    private readonly parallelReads: number,
    private readonly onNotice: (message: string) => void,
  ) {}

  async has(name: string): Promise<boolean> {
    return (await this.cache.entry(this.cache.pathOf(name))) !== undefined;
  }

  /** What `read` makes of the entry, unless there is none, it does not fit in memory, or it is unfit for use. */
  async load<T>(
    name: string,
    read: (path: string, control: ReadControl) => Promise<T>,
    control: Omit<ReadControl, 'parallelReads'>,
  ): Promise<T | undefined> {
    const entry = await this.cache.entry(this.cache.pathOf(name));
    if (!entry || !this.budget.makeRoom(entry.bytes)) return undefined;
    try {
      const loaded = await this.budget.reserving(entry.bytes, () =>
        read(entry.path, { ...control, parallelReads: this.parallelReads }),
      );
      await this.cache.markUsed(entry.path);
      return loaded;
    } catch (error) {
      control.signal?.throwIfAborted();
      const unfit = error instanceof UnfitFile;
      if (unfit) await this.cache.remove(entry.path);
      const what = unfit ? 'was discarded, because' : 'could not be loaded:';
      this.onNotice(`A saved index ${what} ${messageOf(error)}. Results are not affected.`);
      return undefined;
    }
  }

  /** Has `write` make the entry, unless it is there already. */
  async save(
    name: string,
    fileName: string,
    bytes: number,
    write: (path: string) => Promise<void>,
    signal: AbortSignal,
  ): Promise<IndexOutcome> {
    const path = this.cache.pathOf(name);
    try {
      if (!(await this.has(name))) {
        await this.cache.makeRoom(bytes);
        await write(path);
      }
      return { saved: await this.cache.entry(path) };
    } catch (error) {
      signal.throwIfAborted();
      const saveFault = `The index of ${fileName} was not saved: ${messageOf(explainSystemFault(error, this.cache.path))}`;
      this.onNotice(saveFault);
      return { saveFault };
    }
  }
}
