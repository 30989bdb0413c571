import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainSystemFault } from '../errors';
import type { PatternHit } from './results';

/** Hits in memory, or where their JSON lies in the file. */
type Parcel = PatternHit[] | { position: number; bytes: number };

const HITS_IN_MEMORY = 100_000;

/** Keeps the hits of later patterns until their turn comes, in a temporary file once they are many. */
export class HitSpool {
  private readonly parcels = new Map<number, Parcel[]>();
  private inMemory = 0;
  private file: FileHandle | undefined;
  private fileBytes = 0;

  constructor(private readonly hitsInMemory = HITS_IN_MEMORY) {}

  async add(hits: PatternHit[]): Promise<void> {
    for (const hit of hits) {
      if (!this.parcels.has(hit.pattern)) this.parcels.set(hit.pattern, []);
      const parcels = this.parcels.get(hit.pattern)!;
      const last = parcels.at(-1);
      if (Array.isArray(last)) last.push(hit);
      else parcels.push([hit]);
    }
    this.inMemory += hits.length;
    if (this.inMemory <= this.hitsInMemory) return;
    try {
      await this.spill();
    } catch (error) {
      throw explainSystemFault(error, `The temporary folder ${tmpdir()}`);
    }
  }

  async *hitsOf(pattern: number): AsyncGenerator<PatternHit[]> {
    for (const parcel of this.parcels.get(pattern) ?? []) {
      if (Array.isArray(parcel)) yield parcel;
      else {
        const { buffer } = await this.file!.read(Buffer.allocUnsafe(parcel.bytes), 0, parcel.bytes, parcel.position);
        yield JSON.parse(buffer.toString()) as PatternHit[];
      }
    }
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async spill(): Promise<void> {
    if (!this.file) {
      const path = join(tmpdir(), `fasta-find-${crypto.randomUUID()}`);
      this.file = await open(path, 'ax+', 0o600);
      // Unlinked, it lasts until it is closed, and no crash can leave it behind.
      await rm(path);
    }
    for (const parcels of this.parcels.values()) {
      if (!Array.isArray(parcels.at(-1))) continue;
      const json = Buffer.from(JSON.stringify(parcels.pop()));
      await this.file.appendFile(json);
      parcels.push({ position: this.fileBytes, bytes: json.length });
      this.fileBytes += json.length;
    }
    this.inMemory = 0;
  }
}
