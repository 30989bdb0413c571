/** `process.stdin` makes a buffer for every 64 kB of a pipe. Gathering them in the same two keeps memory flat. */
import { fstatSync } from 'node:fs';
import type { OnReadOpts, SocketConstructorOpts } from 'node:net';

const READ_BYTES = 1 << 16;

/** What a slow writer has sent is passed on after this long. */
const PATIENCE_MS = 50;

export function standardInputChunks(chunkBytes: number): AsyncIterable<Uint8Array> {
  const input = fstatSync(0);
  return input.isFIFO() || input.isSocket() ? pipeChunks(chunkBytes) : process.stdin;
}

async function* pipeChunks(chunkBytes: number): AsyncGenerator<Uint8Array> {
  const { Socket } = await import('node:net');
  const landing = Buffer.allocUnsafeSlow(READ_BYTES);
  let [filling, yielded] = [Buffer.allocUnsafeSlow(chunkBytes), Buffer.allocUnsafeSlow(chunkBytes)];
  let filled = 0;
  let ending: { fault?: Error } | undefined;
  let wake = (): void => {};
  const hasRoom = (): boolean => filled + READ_BYTES <= chunkBytes;
  const callback = (bytes: number): boolean => {
    filled += landing.copy(filling, filled, 0, bytes);
    if (!hasRoom()) wake();
    return hasRoom();
  };
  const end = (fault?: Error): void => {
    ending ??= { fault };
    wake();
  };
  const options: SocketConstructorOpts & { onread: OnReadOpts } = {
    fd: 0,
    writable: false,
    onread: { buffer: landing, callback },
  };
  const socket = new Socket(options).on('end', end).on('error', end);
  const timer = setInterval(() => filled > 0 && wake(), PATIENCE_MS);
  try {
    while (!ending || filled > 0) {
      if (!ending && hasRoom()) await new Promise<void>((resolve) => (wake = resolve));
      const chunk = filling.subarray(0, filled);
      [filling, yielded, filled] = [yielded, filling, 0];
      socket.resume();
      yield chunk;
    }
    if (ending.fault) throw ending.fault;
  } finally {
    clearInterval(timer);
    socket.destroy();
  }
}
