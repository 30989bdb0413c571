/** Builds indexes on threads of their own, at low priority, so that no search waits behind them. */
import type { BuildTask } from '../index/build-half';
import { allocateIndex, type BlockRange, type FmIndex } from '../index/fm-index';
import { DIRECTIONS } from '../index/layout';
import type { LcpSize } from '../index/sampled-lcp';
import { optimizeFromFirstCall } from '../kernels/load';
import type { PackedText } from '../sequence/packed-text';
import { perform, type TaskInput, type TaskName, type TaskOutput } from './tasks';
import { Workers } from './workers';

export interface BuildOptions {
  /** With 0, the calling thread does the work. */
  workers: number;
  background: boolean;
  signal: AbortSignal;
  onNotice(message: string): void;
}

const PROGRESS_EVERY_MS = 100;

/** These tasks run long without a pause, so cancelling ends their threads. */
async function runAll<Name extends TaskName>(
  name: Name,
  inputs: TaskInput<Name>[],
  options: BuildOptions,
): Promise<TaskOutput<Name>[]> {
  const { background, signal, onNotice } = options;
  signal.throwIfAborted();
  optimizeFromFirstCall();
  if (options.workers === 0) return inputs.map((input) => perform({ name, input }));
  const count = Math.min(options.workers, inputs.length);
  const workers = new Workers({ count, tasksPerWorker: 1, background, longLived: false, onNotice });
  const stop = (): void => void workers.close();
  signal.addEventListener('abort', stop);
  try {
    return await Promise.all(inputs.map((input) => workers.run({ name, input })));
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', stop);
    await workers.close();
  }
}

export async function buildIndex(
  text: PackedText,
  ranges: BlockRange[],
  options: BuildOptions,
  onProgress: (fraction: number) => void,
): Promise<FmIndex> {
  const index = allocateIndex(ranges, text.alphabet);
  const tasks = index.blocks.flatMap((block) =>
    DIRECTIONS.map((direction): BuildTask => ({
      text,
      block,
      direction,
      progress: new Float32Array(new SharedArrayBuffer(4)),
    })),
  );
  const report = (): void => onProgress(tasks.reduce((sum, { progress }) => sum + progress[0], 0) / tasks.length);
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  await runAll('buildHalf', tasks, options).finally(() => clearInterval(timer));
  return index;
}

export function buildLcps(text: PackedText, { blocks }: FmIndex, options: BuildOptions): Promise<LcpSize[]> {
  return runAll(
    'buildLcp',
    blocks.map((block) => ({ text, block })),
    options,
  );
}
