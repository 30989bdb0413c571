/** The folder of saved indexes, which every window and command line shares without locks. */
import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { FileError } from '../errors';
import { UNFINISHED_SUFFIX } from './container';
import { ContentKey } from './digest';

export const DEFAULT_CACHE_LIMIT = 20 * 2 ** 30;

/** A file that is still being written changes far more often than this. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

/** The folder may hold other things, which are never touched. */
const OUR_FILES = /^\d+-[0-9a-f]{16}[-.a-z0-9]*\.ffi(\.[-\d]+\.unfinished)?$/;

export function defaultCacheFolder(): string {
  return process.env.FASTA_FIND_CACHE || envPaths('fasta-find', { suffix: '' }).cache;
}

export interface CacheEntry {
  path: string;
  bytes: number;
  usedAt: number;
}

export class CacheFolder {
  constructor(
    readonly path: string,
    public limit: number,
  ) {}

  /** `name` starts with a content key. */
  pathOf(name: string): string {
    return join(this.path, `${name}.ffi`);
  }

  /** Whether hashing a file of this size could lead to an entry. */
  async mayHold(fileBytes: number): Promise<boolean> {
    return (await this.names()).some((name) => name.startsWith(ContentKey.prefixFor(fileBytes)));
  }

  async entry(path: string): Promise<CacheEntry | undefined> {
    const found = await stat(path).catch(() => undefined);
    return found && { path, bytes: found.size, usedAt: found.mtimeMs };
  }

  /** In a read-only folder the order of use cannot be kept, and does not matter. */
  async markUsed(path: string): Promise<void> {
    await utimes(path, new Date(), new Date()).catch(() => undefined);
  }

  /** An entry that cannot be removed is set aside again next time. */
  async remove(path: string): Promise<void> {
    await rm(path, { force: true }).catch(() => undefined);
  }

  /** Removes the least recently used entries until `bytes` more fit, and what killed writers left behind. */
  async makeRoom(bytes: number): Promise<void> {
    if (bytes > this.limit)
      throw new FileError('it is larger than the size limit for saved indexes. Raise that limit.');
    await mkdir(this.path, { recursive: true });
    let total = bytes;
    for (const entry of (await this.entries()).sort((one, other) => other.usedAt - one.usedAt)) {
      const unfinished = entry.path.endsWith(UNFINISHED_SUFFIX);
      if (!unfinished) total += entry.bytes;
      const unwanted = unfinished ? Date.now() - entry.usedAt > ABANDONED_AFTER_MS : total > this.limit;
      if (unwanted) await rm(entry.path, { force: true });
    }
  }

  async clear(): Promise<{ files: number; bytes: number }> {
    const entries = await this.entries();
    for (const { path } of entries) await rm(path, { force: true });
    return { files: entries.length, bytes: entries.reduce((sum, { bytes }) => sum + bytes, 0) };
  }

  private async entries(): Promise<CacheEntry[]> {
    const entries = await Promise.all((await this.names()).map((name) => this.entry(join(this.path, name))));
    return entries.filter((entry) => entry !== undefined);
  }

  /** A folder that is missing or cannot be read holds nothing. */
  private async names(): Promise<string[]> {
    return (await readdir(this.path).catch(() => [])).filter((name) => OUR_FILES.test(name));
  }
}
