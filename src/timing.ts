export interface Delayed {
  (): void;
  dispose(): void;
}

/** Runs `work` once the calls have paused for `delay` milliseconds. */
export function debounce(delay: number, work: () => void): Delayed {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const dispose = (): void => clearTimeout(timer);
  const call = (): void => {
    dispose();
    timer = setTimeout(work, delay);
  };
  return Object.assign(call, { dispose });
}

/** Runs `work` at most once in `delay` milliseconds, and always after the last call. */
export function throttle(delay: number, work: () => void): Delayed {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const call = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      work();
    }, delay);
  };
  return Object.assign(call, { dispose: () => clearTimeout(timer) });
}
