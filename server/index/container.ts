/**
 * A file of byte sections and a JSON manifest, checksummed, and written under another name until it is whole.
 *
 *     magic and version (16 bytes) | manifest length (8) | manifest checksum (8) | data checksum (8) | manifest | data
 */
import { readSync } from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { threadId } from 'node:worker_threads';
import { xxhash } from './digest';

/** Raise the version whenever a file would be read, packed or indexed differently. */
const MAGIC = Buffer.from('FASTAFIND-IDX-01');
const PREAMBLE_BYTES = 40;
const PIECE_BYTES = 1 << 20;

export const UNFINISHED_SUFFIX = '.unfinished';

/** The file is damaged, or from another version. */
export class UnfitFile extends Error {}

interface Piece {
  bytes: Uint8Array;
  position: number;
}

function* piecesOf(sections: Uint8Array[], position: number): Generator<Piece> {
  for (const section of sections) {
    for (let at = 0; at < section.length; at += PIECE_BYTES) {
      const bytes = section.subarray(at, at + PIECE_BYTES);
      yield { bytes, position };
      position += bytes.length;
    }
  }
}

/** Piece checksums are seeded by position and summed, so that pieces can arrive in any order. */
async function summer(): Promise<{ add(piece: Piece): void; total(): bigint }> {
  const { h64Raw } = await xxhash();
  let sum = 0n;
  return {
    add: ({ bytes, position }) => void (sum += h64Raw(bytes, BigInt(position))),
    total: () => BigInt.asUintN(64, sum),
  };
}

async function writeFully(file: FileHandle, { bytes, position }: Piece): Promise<void> {
  for (let at = 0; at < bytes.length;)
    at += (await file.write(bytes, at, bytes.length - at, position + at)).bytesWritten;
}

let filesWritten = 0;

export async function writeContainer(
  path: string,
  manifest: unknown,
  sections: Uint8Array[],
  signal?: AbortSignal,
): Promise<void> {
  const json = Buffer.from(JSON.stringify(manifest));
  const unfinished = `${path}.${process.pid}-${threadId}-${Date.now()}-${filesWritten++}${UNFINISHED_SUFFIX}`;
  const file = await open(unfinished, 'wx', 0o600);
  try {
    const checksum = await summer();
    for (const piece of piecesOf(sections, PREAMBLE_BYTES + json.length)) {
      signal?.throwIfAborted();
      checksum.add(piece);
      await writeFully(file, piece);
    }
    const numbers = BigUint64Array.of(BigInt(json.length), (await xxhash()).h64Raw(json), checksum.total());
    await writeFully(file, { bytes: Buffer.concat([MAGIC, new Uint8Array(numbers.buffer), json]), position: 0 });
    await file.close();
    await rename(unfinished, path);
  } catch (error) {
    await file.close();
    await rm(unfinished, { force: true });
    throw error;
  }
}

export interface ReadControl {
  /** How many reads may run at once. With 1, they run on the calling thread and block it. */
  parallelReads: number;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/**
 * Reads a container into the sections that `prepare` allocates for its manifest.
 * @throws UnfitFile
 */
export async function readContainer<Manifest, Result>(
  path: string,
  prepare: (manifest: Manifest) => { sections: Uint8Array[]; result: Result },
  { parallelReads, signal, onProgress }: ReadControl,
): Promise<Result> {
  const file = await open(path);
  const fill = async ({ bytes, position }: Piece): Promise<void> => {
    for (let at = 0, read = 0; at < bytes.length; at += read) {
      const range = [bytes, at, bytes.length - at, position + at] as const;
      read = parallelReads > 1 ? (await file.read(...range)).bytesRead : readSync(file.fd, ...range);
      if (read === 0) throw new UnfitFile('it is cut short');
    }
  };
  try {
    const { size } = await file.stat();
    const preamble = Buffer.alloc(PREAMBLE_BYTES);
    await fill({ bytes: preamble, position: 0 });
    const [jsonBytes, jsonChecksum, dataChecksum] = [16, 24, 32].map((at) => preamble.readBigUInt64LE(at));
    if (!preamble.subarray(0, MAGIC.length).equals(MAGIC)) throw new UnfitFile('it is of another version');
    if (jsonBytes > Math.min(size, 2 ** 28)) throw new UnfitFile('it is damaged');
    const json = Buffer.alloc(Number(jsonBytes));
    await fill({ bytes: json, position: PREAMBLE_BYTES });
    if ((await xxhash()).h64Raw(json) !== jsonChecksum) throw new UnfitFile('it is damaged');

    const { sections, result } = prepare(JSON.parse(json.toString()) as Manifest);
    const pieces = piecesOf(sections, PREAMBLE_BYTES + json.length);
    const checksum = await summer();
    const readPieces = async (): Promise<void> => {
      for (const piece of pieces) {
        signal?.throwIfAborted();
        await fill(piece);
        checksum.add(piece);
        onProgress?.(piece.position / size);
      }
    };
    await Promise.all(Array.from({ length: parallelReads }, readPieces));
    if (checksum.total() !== dataChecksum) throw new UnfitFile('it is damaged');
    return result;
  } finally {
    await file.close();
  }
}
