/** Bytes from a file, a pipe or a string. A chunk is valid until the next one is asked for. */
import type { BigIntStats } from 'node:fs';
import { open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { explainSystemFault, FileError } from '../errors';
import { standardInputChunks } from './standard-input';

export type Chunks = AsyncIterable<Uint8Array>;

export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 1 << 20;

/** Enough to tell a file's format and alphabet, which is all that some readers want. */
const FIRST_CHUNK_BYTES = 1 << 17;

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

export async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === STANDARD_INPUT ? standardInputChunks(CHUNK_BYTES) : readAhead(path);
  } catch (error) {
    throw explainSystemFault(error, displayName(path));
  }
}

async function* readAhead(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const before = await file.stat({ bigint: true });
    const buffers = [Buffer.allocUnsafeSlow(CHUNK_BYTES), Buffer.allocUnsafeSlow(CHUNK_BYTES)];
    let reading = file.read(buffers[0], 0, FIRST_CHUNK_BYTES, null);
    for (let turn = 1; ; turn++) {
      const { buffer, bytesRead } = await reading;
      if (bytesRead === 0) break;
      reading = file.read(buffers[turn % 2], 0, CHUNK_BYTES, null);
      // Its failure surfaces at the next await, unless the reader has left by then.
      reading.catch(() => undefined);
      yield buffer.subarray(0, bytesRead);
    }
    if (before.isFile() && changed(before, await file.stat({ bigint: true }))) {
      throw new FileError(`${path} changed while it was being read. Wait until it is written, and try again.`);
    }
  } finally {
    await file.close();
  }
}

function changed(before: BigIntStats, after: BigIntStats): boolean {
  return before.size !== after.size || before.mtimeNs !== after.mtimeNs;
}

/** The text as UTF-8, leaving the event loop a turn between chunks. */
export async function* textChunks(text: string): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, text.length * 3));
  for (let at = 0; at < text.length;) {
    if (at > 0) await setImmediate();
    const { read, written } = encoder.encodeInto(text.slice(at, at + CHUNK_BYTES), buffer);
    at += read;
    yield buffer.subarray(0, written);
  }
}

/** The first `length` bytes, or all if there are fewer, and the chunks again from their start. */
export async function peek(
  chunks: Chunks,
  length: number,
): Promise<{ start: Buffer; chunks: AsyncGenerator<Uint8Array> }> {
  const source = chunks[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  for (let bytes = 0; bytes < length;) {
    const next = await source.next();
    if (next.done) break;
    taken.push(Buffer.from(next.value));
    bytes += next.value.length;
  }
  const first = Buffer.concat(taken);
  async function* again(): AsyncGenerator<Uint8Array> {
    try {
      yield first;
      for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
    } finally {
      await source.return?.();
    }
  }
  return { start: first.subarray(0, length), chunks: again() };
}

/** Runs a check on peeked bytes, and closes their file if it throws. */
export async function closingOnFault<T>(chunks: AsyncGenerator<Uint8Array>, check: () => T): Promise<T> {
  try {
    return check();
  } catch (error) {
    // A generator that has not started skips its finally block.
    await chunks.next();
    await chunks.return(undefined);
    throw error;
  }
}
