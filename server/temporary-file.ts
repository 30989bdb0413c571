import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainSystemFault } from './errors';

/** Bytes set aside on disk. The file is made on first use and unlinked at once, so no crash can leave it behind. */
export class TemporaryFile {
  size = 0;
  private file: FileHandle | undefined;

  async append(bytes: Uint8Array): Promise<void> {
    try {
      if (!this.file) {
        const path = join(tmpdir(), `fasta-find-${crypto.randomUUID()}`);
        this.file = await open(path, 'ax+', 0o600);
        await rm(path);
      }
      await this.file.appendFile(bytes);
      this.size += bytes.length;
    } catch (error) {
      throw explainSystemFault(error, `The temporary folder ${tmpdir()}`);
    }
  }

  async read(position: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await this.file!.read(Buffer.allocUnsafe(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}
