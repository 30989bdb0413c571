import { indexKernels } from '../kernels/index-kernels';
import type { IndexBlock } from './fm-index';
import { withScratch } from './scratch';

const ROWS_AT_ONCE = 1 << 16;

/** Replaces rows of a block by their positions in it. */
export function locateRows(block: IndexBlock, rows: Uint32Array): void {
  withScratch(block, ({ words, address }) => {
    for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
      const some = rows.subarray(from, from + ROWS_AT_ONCE);
      words.set(some, address / 4);
      indexKernels(block.memory).locate(address, some.length, address + 4 * ROWS_AT_ONCE);
      some.set(words.subarray(address / 4, address / 4 + some.length));
    }
  });
}
