import { readSync } from 'node:fs';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainSystemFault, FileError } from './errors';

/** Bytes set aside on disk. The file is made on first use and unlinked at once, so no crash can leave it behind. */
export class TemporaryFile {
  size = 0;
  private opening: Promise<FileHandle> | undefined;
  private file: FileHandle | undefined;

  async append(bytes: Uint8Array): Promise<void> {
    try {
      this.file = await (this.opening ??= openUnlinked());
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

  /** Fills `target`, and blocks the thread until it is full. */
  readNow(target: NodeJS.ArrayBufferView, position: number): void {
    if (readSync(this.file!.fd, target, 0, target.byteLength, position) === target.byteLength) return;
    throw new FileError(`A file in the temporary folder ${tmpdir()} was cut short. Check that disk, and try again.`);
  }

  /** A fault in opening has been raised by `append`, and one in closing loses nothing. */
  async close(): Promise<void> {
    await this.opening?.then((file) => file.close()).catch(() => undefined);
  }
}

async function openUnlinked(): Promise<FileHandle> {
  const path = join(tmpdir(), `fasta-find-${crypto.randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await rm(path);
  return file;
}
