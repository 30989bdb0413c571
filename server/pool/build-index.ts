/** Builds an index on threads of its own, at low priority, so that no search waits behind it. */
import { buildHalf, type BuildTask } from '../index/build-half';
import { allocateIndex, type BlockRange, type FmIndex } from '../index/fm-index';
import { DIRECTIONS } from '../index/layout';
import type { PackedText } from '../sequence/packed-text';
import { Workers } from './workers';

export interface BuildOptions {
  /** With 0, the calling thread does the work. */
  workers: number;
  background: boolean;
  signal: AbortSignal;
  onProgress(fraction: number): void;
  onNotice(message: string): void;
}

const PROGRESS_EVERY_MS = 100;

export async function buildIndex(text: PackedText, ranges: BlockRange[], options: BuildOptions): Promise<FmIndex> {
  const { background, signal, onProgress, onNotice } = options;
  const index = allocateIndex(ranges, text.alphabet);
  const tasks = index.blocks.flatMap((block) =>
    DIRECTIONS.map((direction): BuildTask => ({
      text,
      block,
      direction,
      progress: new Float32Array(new SharedArrayBuffer(4)),
    })),
  );
  if (options.workers === 0) {
    tasks.forEach(buildHalf);
    return index;
  }

  const count = Math.min(options.workers, tasks.length);
  const workers = new Workers({ count, tasksPerWorker: 1, background, longLived: false, onNotice });
  const report = (): void => onProgress(tasks.reduce((sum, { progress }) => sum + progress[0], 0) / tasks.length);
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  const stop = (): void => void workers.close();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    await Promise.all(tasks.map((input) => workers.run({ name: 'buildHalf', input })));
    return index;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    signal.removeEventListener('abort', stop);
    await workers.close();
  }
}
