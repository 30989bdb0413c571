import type { Chunks } from '../fasta/byte-source';
import { TemporaryFile } from '../temporary-file';

const BYTES_IN_MEMORY = 8 << 20;
const CHUNK_BYTES = 1 << 20;

/** Makes a pipe readable again, once it has been read to its end. All but its start goes to a temporary file. */
export class Replay {
  private readonly start: Buffer[] = [];
  private bytes = 0;
  private readonly file = new TemporaryFile();
  private recorded = false;

  constructor(private readonly pipe: Chunks) {}

  async *chunks(): Chunks {
    if (this.recorded) return yield* this.playBack();
    for await (const chunk of this.pipe) {
      this.bytes += chunk.length;
      if (this.bytes <= BYTES_IN_MEMORY) this.start.push(Buffer.from(chunk));
      else await this.file.append(chunk);
      yield chunk;
    }
    this.recorded = true;
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async *playBack(): Chunks {
    yield* this.start;
    for (let position = 0; position < this.file.size; position += CHUNK_BYTES)
      yield await this.file.read(position, CHUNK_BYTES);
  }
}
