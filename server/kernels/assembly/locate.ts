// Text positions of rows, from a suffix array sampled at every fourth position: at most three steps back each.
// All rows take each step together, so that their cache misses overlap.
import { BLOCK_COUNTS, BLOCK_SAMPLED, FORWARD_LEVELS, SAMPLE_MASK, SAMPLES } from './layout';
import { bitsBefore, blockOf, stepBack, totalsOf } from './rank';
import { warmAll } from './warm';

const BATCH = 256;

/** Replaces each row by four times the number of its sample, plus the steps that led there. */
function findSamples(rows: usize, count: u32, waiting: usize): void {
  const blocks = waiting + BATCH * 4;
  for (let at: u32 = 0; at < count; at++) store<u32>(waiting + at * 4, rows + at * 4);
  for (let steps: u32 = 0; count > 0; steps++) {
    for (let at: u32 = 0; at < count; at++) {
      store<u32>(blocks + at * 4, blockOf(FORWARD_LEVELS, load<u32>(load<u32>(waiting + at * 4))));
    }
    warmAll(blocks, blocks + count * 4);
    let left: u32 = 0;
    for (let at: u32 = 0; at < count; at++) {
      const slot = load<u32>(waiting + at * 4);
      const row = load<u32>(slot);
      const block = blockOf(FORWARD_LEVELS, row);
      const sampled = load<u64>(block, BLOCK_SAMPLED);
      if ((sampled >> row) & 1) {
        const before = load<u32>(totalsOf(FORWARD_LEVELS, row), 12) + load<u16>(block, BLOCK_COUNTS + 6);
        store<u32>(slot, (before + bitsBefore(sampled, row)) * 4 + steps);
      } else {
        store<u32>(slot, stepBack(FORWARD_LEVELS, row));
        store<u32>(waiting + 4 * left++, slot);
      }
    }
    count = left;
  }
}

/** Replaces rows by their text positions. `work` takes 4096 bytes. */
export function locate(rows: usize, count: u32, work: usize): void {
  for (let from: u32 = 0; from < count; from += BATCH) findSamples(rows + from * 4, min(count - from, BATCH), work);
  const samples = load<u32>(SAMPLES);
  for (let slot = rows, end = rows + count * 4; slot < end; slot += 4) {
    const found = load<u32>(slot);
    store<u32>(slot, load<u32>(samples + (found & ~SAMPLE_MASK)) + (found & SAMPLE_MASK));
  }
}
