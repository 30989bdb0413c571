/** From a file's bytes to its text, as UTF-8 or Latin-1. The content decides, never the name. */
import { FileError, UserError } from '../errors';
import { type Chunks, closingOnFault, peek } from './byte-source';
import { refuseBinaryFormats } from './foreign-formats';

const SIGNATURE_BYTES = 512;

const HAS_EXTRA_FIELD = 4;

/** The last bytes of the empty block that closes a bgzip file. */
const BGZIP_END = Buffer.from('42430200' + '1b000300' + '0000000000000000', 'hex');

/** A browser may gzip a download that was gzipped already. */
const MAX_GZIP_LAYERS = 3;

/** `onUnfinished` hears of a bgzip file that lacks its closing block, as one does that was cut between two blocks. */
export async function* decode(
  source: Chunks,
  fileName: string,
  onUnfinished?: () => void,
  layers = 0,
): AsyncGenerator<Uint8Array> {
  const { start, chunks } = await peek(source, SIGNATURE_BYTES);
  if (start[0] === 0x1f && start[1] === 0x8b && layers < MAX_GZIP_LAYERS) {
    const blocked = (start[3] & HAS_EXTRA_FIELD) !== 0 && start.toString('latin1', 12, 14) === 'BC';
    yield* decode(
      gunzip(blocked ? watchEnd(chunks, onUnfinished) : chunks, fileName),
      fileName,
      onUnfinished,
      layers + 1,
    );
    return;
  }
  await closingOnFault(chunks, () => refuseBinaryFormats(start.toString('latin1'), fileName));
  const wide = utf16Order(start);
  yield* wide ? fromUtf16(chunks, wide) : chunks;
}

async function* watchEnd(chunks: Chunks, onUnfinished?: () => void): AsyncGenerator<Uint8Array> {
  let end = Buffer.alloc(0);
  for await (const chunk of chunks) {
    end = Buffer.concat([end, chunk.subarray(-BGZIP_END.length)]).subarray(-BGZIP_END.length);
    yield chunk;
  }
  if (!end.equals(BGZIP_END)) onUnfinished?.();
}

function utf16Order(start: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const first = start.toString('latin1', 0, 8);
  if (/^([\s!-~]\0)+$/.test(first)) return 'utf-16le';
  return /^(\0[\s!-~])+$/.test(first) ? 'utf-16be' : undefined;
}

async function* fromUtf16(chunks: Chunks, order: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(order);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

async function* gunzip(chunks: AsyncGenerator<Uint8Array>, fileName: string): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const inflater = createGunzip({ chunkSize: 1 << 18 });
  const stopped = new Promise<void>((resolve) => inflater.once('close', resolve));
  let bytesBeforePadding = 0;
  let abandoned = false;

  async function feed(): Promise<void> {
    let offset = 0;
    for await (const chunk of chunks) {
      if (abandoned) return;
      const lastData = chunk.findLastIndex((byte) => byte !== 0);
      if (lastData >= 0) bytesBeforePadding = offset + lastData + 1;
      // Zlib takes a zero after a member for padding, and leaves everything from there on unread.
      if (inflater.bytesWritten === offset && !inflater.destroyed) {
        await Promise.race([new Promise((written) => inflater.write(chunk, written)), stopped]);
      }
      offset += chunk.length;
    }
    inflater.end();
  }

  const feeding = feed().catch((error: Error) => {
    inflater.destroy(error);
    return error;
  });
  try {
    yield* inflater;
    const fault = (await feeding) ?? (bytesBeforePadding > inflater.bytesWritten && new Error('data after its end'));
    if (fault) throw fault;
  } catch (error) {
    throw error instanceof UserError ? error : damagedGzip(error as NodeJS.ErrnoException, fileName);
  } finally {
    abandoned = true;
  }
}

function damagedGzip({ code, message }: NodeJS.ErrnoException, fileName: string): FileError {
  const state = code === 'Z_BUF_ERROR' ? 'truncated: it ends before its data do' : `corrupt (${message})`;
  return new FileError(`${fileName} is a gzip file that is ${state}. Download or copy it again.`);
}
