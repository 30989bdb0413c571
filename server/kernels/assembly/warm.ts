// WebAssembly has no prefetch, but a loop of nothing but reads keeps many cache misses in flight at once.

/** Exported from the module, so that the optimizer keeps the reads. */
export let warmed: u32 = 0;

/** Reads the word at each of the listed addresses. The list is overwritten up to a multiple of four entries. */
export function warmAll(list: usize, listEnd: usize): void {
  v128.store(listEnd, i32x4.splat(0));
  let sum: u32 = 0;
  for (let at = list; at < listEnd; at += 16) {
    sum += load<u32>(load<u32>(at)) + load<u32>(load<u32>(at, 4));
    sum += load<u32>(load<u32>(at, 8)) + load<u32>(load<u32>(at, 12));
  }
  warmed += sum;
}
