/** Reads files and documents into datasets, or loads them whole from their saved indexes. */
import { stat } from 'node:fs/promises';
import { type Chunks, displayName, fileChunks, STANDARD_INPUT, textChunks } from '../fasta/byte-source';
import { Layout } from '../fasta/layout';
import { fileStem, Reader } from '../fasta/reader';
import type { CacheFolder } from '../index/cache-folder';
import { ContentKey } from '../index/digest';
import { loadIndex } from '../index/saved-index';
import type { Alphabet } from '../sequence/alphabet';
import { Dataset, type DatasetOrigin } from './dataset';
import type { IndexStore } from './index-store';
import type { Indexer } from './indexer';
import { describeBytes, type MemoryBudget, OverBudget, overBudget } from './memory-budget';
import { TextOnDisk } from './text-on-disk';

export interface OpenOptions {
  /** Overrides what the content suggests. */
  alphabet?: Alphabet;
  /** Letters that outgrow the memory budget go to a temporary file. Otherwise reading fails with `OverBudget`. */
  mayUseDisk?: boolean;
}

/** The size of a regular file, which can be read twice; nothing for a pipe, or for a fault that reading will explain. */
export async function regularFileSize(path: string): Promise<number | undefined> {
  const found = path === STANDARD_INPUT ? undefined : await stat(path).catch(() => undefined);
  return found?.isFile() ? found.size : undefined;
}

export class Opener {
  constructor(
    private readonly cache: CacheFolder,
    private readonly budget: MemoryBudget,
    private readonly store: IndexStore,
    private readonly indexer: Indexer,
  ) {}

  openFile(path: string, { alphabet, mayUseDisk }: OpenOptions): Dataset {
    const origin = { name: displayName(path), stem: fileStem(path), path, alphabet, mayUseDisk };
    return this.open(origin, async (dataset, reader) => {
      const size = await regularFileSize(path);
      const mayBeSaved = size !== undefined && (await this.cache.mayHold(size));
      await this.read(dataset, reader, fileChunks(path), size ?? Infinity, mayBeSaved);
    });
  }

  openText(content: string, name: string, { alphabet, mayUseDisk }: OpenOptions): Dataset {
    const origin = { name, stem: fileStem(name), alphabet, mayUseDisk, layout: new Layout() };
    const chunks = textChunks(content);
    return this.open(origin, (dataset, reader) => this.read(dataset, reader, chunks, content.length, false));
  }

  private open(origin: DatasetOrigin, read: (dataset: Dataset, reader: Reader) => Promise<void>): Dataset {
    const reader = new Reader({
      fileName: origin.name,
      alphabet: origin.alphabet,
      keep: 'whole',
      layout: origin.layout,
    });
    const state = {
      contents: reader.contents(),
      complete: false,
      readFraction: 0,
      indexState: { kind: 'none' as const },
    };
    return new Dataset(origin, state, async (dataset) => {
      this.budget.track(dataset);
      try {
        await read(dataset, reader);
      } catch (error) {
        dataset.forget();
        if (!(error instanceof RangeError)) throw error;
        const fault = `${origin.name} does not fit in memory (${error.message}).`;
        throw new OverBudget(`${fault} Lower --memory, so that it is read from disk.`, {
          inEditor: `${fault} Lower the setting fastaFind.memoryBudgetMB, so that it is read from disk.`,
        });
      }
    });
  }

  private async read(
    dataset: Dataset,
    reader: Reader,
    chunks: Chunks,
    size: number,
    mayBeSaved: boolean,
  ): Promise<void> {
    const key = new ContentKey();
    for await (const contents of reader.read(key.watch(chunks))) {
      dataset.signal.throwIfAborted();
      dataset.update({ contents, readFraction: Math.min(1, key.bytes / size) });
      await this.keepWithinBudget(dataset, reader);
      // The start of the file is there to look at while the rest loads, and it has told the alphabet.
      if (!mayBeSaved || dataset.isOnDisk || contents.text.length === 0) continue;
      if (await this.loadSaved(dataset)) return;
      mayBeSaved = false;
    }
    dataset.signal.throwIfAborted();
    const contents = reader.contents();
    dataset.update({ contents, complete: true, readFraction: 1, cacheName: cacheNameOf(key, contents.text.alphabet) });
    if (mayBeSaved && !dataset.isOnDisk) await this.indexer.loadFor(dataset, dataset.signal);
  }

  /** @throws OverBudget */
  private async keepWithinBudget(dataset: Dataset, reader: Reader): Promise<void> {
    const { name, mayUseDisk } = dataset.origin;
    if (mayUseDisk && !dataset.isOnDisk && !this.budget.holdsTexts()) {
      const reason = 'the file does not fit in the memory budget';
      dataset.update({ disk: new TextOnDisk(name), indexState: { kind: 'none', reason } });
    }
    if (!this.budget.holdsTexts()) {
      const limit = describeBytes(this.budget.limit);
      throw overBudget(`${name} does not fit in the memory budget of ${limit}.`);
    }
    const { disk, contents } = dataset.state;
    if (disk) reader.reusePagesBefore(await disk.store(contents.text));
  }

  private async loadSaved(dataset: Dataset): Promise<boolean> {
    const key = new ContentKey();
    const chunks = key.watch(fileChunks(dataset.origin.path!));
    while (!dataset.signal.aborted && !(await chunks.next()).done);
    await chunks.return(undefined);
    dataset.signal.throwIfAborted();
    const cacheName = cacheNameOf(key, dataset.alphabet);
    const onProgress = (readFraction: number): void => dataset.update({ readFraction });
    const saved = await this.store.load(cacheName, loadIndex, { signal: dataset.signal, onProgress });
    if (!saved) return false;
    dataset.update({
      ...saved,
      cacheName,
      complete: true,
      readFraction: 1,
      indexState: { kind: 'ready', source: 'saved' },
    });
    return true;
  }
}

function cacheNameOf(key: ContentKey, alphabet: Alphabet): string {
  return `${key.value!}-${alphabet}`;
}
