/**
 * V8 reserves 10 GB of addresses for each WebAssembly memory, which fails under `ulimit -v`, as many clusters set it.
 * A flag trades that reserve for bounds checks, but only when Node starts.
 */
import { readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';

function isLimited(): boolean {
  try {
    return process.platform === 'linux' && /^Max address space\s+\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** Returns whether the command was handed to a new process, whose end is then this one's. */
export async function restartIfAddressesAreLimited(): Promise<boolean> {
  if (!isLimited() || process.execArgv.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  const { spawn } = await import('node:child_process');
  // glibc would reserve 64 MB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
    env,
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    for (const handled of signals) process.removeAllListeners(handled);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = status ?? 1;
  });
  return true;
}
