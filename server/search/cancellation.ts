/** A flag in shared memory reaches a thread in the middle of a task, which no message would. */
export function cancellationFlag(signal: AbortSignal): Int32Array {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  signal.addEventListener('abort', () => Atomics.store(flag, 0, 1));
  return flag;
}

export function throwIfCancelled(flag: Int32Array): void {
  if (flag[0]) throw new Error('The search was cancelled.');
}
