import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const DELAY_MS = 1000;

let timer: NodeJS.Timeout | undefined;
let collect: (() => void) | undefined;

/**
 * Shared memory is freed when every thread has collected its handles, and V8 feels no pressure from it. So a thread that
 * has dropped some collects soon after.
 */
export function collectGarbageSoon(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    collectGarbage();
  }, DELAY_MS).unref();
}

export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}

const SMALLEST_WORTH_COLLECTING = 20e6;
let limit = SMALLEST_WORTH_COLLECTING;

const oldBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'old_space')!.space_used_size;

/** V8 lets a long run's heap grow to four times what is alive. This keeps it to twice. */
export function collectGarbageIfDoubled(): void {
  if (oldBytes() < limit) return;
  collectGarbage();
  limit = Math.max(SMALLEST_WORTH_COLLECTING, 2 * oldBytes());
}
