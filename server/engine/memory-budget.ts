import { totalmem } from 'node:os';
import { FileError } from '../errors';
import { collectGarbageSoon } from '../pool/collect-garbage';
import type { Dataset } from './dataset';

/** A file's text alone does not fit. It can still be searched as a stream. */
export class OverBudget extends FileError {}

/** `fault` is a sentence, and `otherRemedy` what might do instead of a larger budget. */
export function overBudget(fault: string, otherRemedy?: string): OverBudget {
  const raising = (limit: string): string => `${fault} Raise ${limit}${otherRemedy ? `, or ${otherRemedy}` : ''}.`;
  return new OverBudget(raising('--memory'), { inEditor: raising('the setting fastaFind.memoryBudgetMB') });
}

/** Desktop VS Code allows a process about 8 GB of typed arrays. */
const ELECTRON_BYTES = 7.5e9;

export function defaultMemoryBudget(): number {
  const available = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.min(0.6 * available, process.versions.electron ? ELECTRON_BYTES : Infinity);
}

export function describeBytes(bytes: number): string {
  if (bytes < 1e6) return `${Math.ceil(bytes / 1e3)} kB`;
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** One limit on the texts and indexes of all open datasets. Indexes give way, the least recently used first. */
export class MemoryBudget {
  private readonly datasets = new Set<Dataset>();
  private reserved = 0;

  constructor(public limit: number) {}

  track(dataset: Dataset): void {
    this.datasets.add(dataset);
    dataset.signal.addEventListener('abort', () => {
      this.datasets.delete(dataset);
      collectGarbageSoon();
    });
  }

  closeAll(): void {
    for (const dataset of this.datasets) dataset.close();
  }

  /** What would be free with every index evicted. */
  get obtainable(): number {
    return [...this.datasets].reduce((free, dataset) => free - dataset.textBytes, this.limit - this.reserved);
  }

  /** Evicts indexes until `bytes` more fit, unless they would not fit even so. Returns whether they do. */
  makeRoom(bytes: number): boolean {
    if (bytes > Math.max(this.obtainable, 0)) return false;
    const oldestFirst = [...this.datasets].sort((one, other) => one.lastUsed - other.lastUsed);
    let excess = oldestFirst.reduce(
      (sum, dataset) => sum + dataset.textBytes + dataset.indexBytes,
      this.reserved + bytes - this.limit,
    );
    for (const dataset of oldestFirst) {
      if (excess <= 0) break;
      if (!dataset.state.index) continue;
      excess -= dataset.indexBytes;
      dataset.update({
        index: undefined,
        indexState: { kind: 'none', reason: 'it was dropped to stay within the memory budget' },
      });
      collectGarbageSoon();
    }
    return true;
  }

  /** Holds room for as long as `work` takes. Call `makeRoom` first. */
  async reserving<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    this.reserved += bytes;
    try {
      return await work();
    } finally {
      this.reserved -= bytes;
    }
  }

  /** Makes room for texts that have grown. Returns whether they fit. */
  holdsTexts(): boolean {
    this.makeRoom(0);
    // A build in progress holds its room only for a while, and is no reason to refuse a text.
    return this.obtainable + this.reserved >= 0;
  }
}
