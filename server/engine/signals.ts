/**
 * A controller that aborts with any of the signals, until `detach` is called.
 * `AbortSignal.any` would leave a trace of every search on a long-lived signal.
 */
export function follow(signals: (AbortSignal | undefined)[]): { controller: AbortController; detach(): void } {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal?.aborted)?.reason);
  for (const signal of signals) {
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
  }
  return { controller, detach: () => signals.forEach((signal) => signal?.removeEventListener('abort', abort)) };
}

/** Runs `work` with a signal that aborts with any of these. */
export async function anySignal<T>(
  signals: (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { controller, detach } = follow(signals);
  try {
    return await work(controller.signal);
  } finally {
    detach();
  }
}

/** Settles as `work` does, or rejects as soon as the signal aborts. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
