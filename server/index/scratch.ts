import type { IndexBlock } from './fm-index';
import { SCRATCH_AREAS, SCRATCH_BYTES } from './layout';

/** A block's memory, and the address of `SCRATCH_BYTES` in it that no other thread uses. */
export interface Scratch {
  bytes: Uint8Array;
  words: Uint32Array;
  address: number;
}

const WAIT_MS = 2;
const PATIENCE_MS = 60_000;

const views = new WeakMap<WebAssembly.Memory, Omit<Scratch, 'address'> & { locks: Int32Array }>();

/** Lends a scratch area to `work`. With more threads than cores, it may have to wait for one. */
export function withScratch<T>({ memory, layout }: IndexBlock, work: (scratch: Scratch) => T): T {
  if (!views.has(memory)) {
    const { buffer } = memory;
    const locks = new Int32Array(buffer, layout.locks, SCRATCH_AREAS);
    views.set(memory, { bytes: new Uint8Array(buffer), words: new Uint32Array(buffer), locks });
  }
  const { bytes, words, locks } = views.get(memory)!;
  for (let waited = 0; waited < PATIENCE_MS; waited += WAIT_MS) {
    for (let area = 0; area < SCRATCH_AREAS; area++) {
      if (Atomics.compareExchange(locks, area, 0, 1) !== 0) continue;
      try {
        return work({ bytes, words, address: layout.scratch + area * SCRATCH_BYTES });
      } finally {
        Atomics.store(locks, area, 0);
      }
    }
    Atomics.wait(locks, 0, 1, WAIT_MS);
  }
  throw new Error('The index is held by threads that have stopped. Close the file, and open it again.');
}
