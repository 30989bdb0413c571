import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainSystemFault } from '../errors';
import type { Chunks } from '../fasta/byte-source';

const BYTES_IN_MEMORY = 8 << 20;
const CHUNK_BYTES = 1 << 20;

/** Makes a pipe readable again, once it has been read to its end. All but its start goes to a temporary file. */
export class Replay {
  private readonly start: Buffer[] = [];
  private bytes = 0;
  private file: FileHandle | undefined;
  private recorded = false;

  constructor(private readonly pipe: Chunks) {}

  async *chunks(): Chunks {
    if (this.recorded) return yield* this.playBack();
    for await (const chunk of this.pipe) {
      this.bytes += chunk.length;
      if (this.bytes <= BYTES_IN_MEMORY) this.start.push(Buffer.from(chunk));
      else await this.spill(chunk);
      yield chunk;
    }
    this.recorded = true;
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async spill(chunk: Uint8Array): Promise<void> {
    try {
      if (!this.file) {
        const path = join(tmpdir(), `fasta-find-list-${crypto.randomUUID()}`);
        this.file = await open(path, 'ax+', 0o600);
        await rm(path);
      }
      await this.file.appendFile(chunk);
    } catch (error) {
      throw explainSystemFault(error, `The temporary folder ${tmpdir()}`);
    }
  }

  private async *playBack(): Chunks {
    yield* this.start;
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let position = 0; this.file;) {
      const { bytesRead } = await this.file.read(buffer, 0, CHUNK_BYTES, position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }
}
