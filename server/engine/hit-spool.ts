import { TemporaryFile } from '../temporary-file';
import type { PatternHit } from './results';

/** Hits in memory, or where their JSON lies in the file. */
type Parcel = PatternHit[] | { position: number; bytes: number };

const HITS_IN_MEMORY = 100_000;

/** Keeps the hits of later patterns until their turn comes, in a temporary file once they are many. */
export class HitSpool {
  private readonly parcels = new Map<number, Parcel[]>();
  private inMemory = 0;
  private readonly file = new TemporaryFile();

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
    if (this.inMemory > this.hitsInMemory) await this.spill();
  }

  async *hitsOf(pattern: number): AsyncGenerator<PatternHit[]> {
    for (const parcel of this.parcels.get(pattern) ?? []) {
      if (Array.isArray(parcel)) yield parcel;
      else yield JSON.parse((await this.file.read(parcel.position, parcel.bytes)).toString()) as PatternHit[];
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async spill(): Promise<void> {
    for (const parcels of this.parcels.values()) {
      if (!Array.isArray(parcels.at(-1))) continue;
      const json = Buffer.from(JSON.stringify(parcels.pop()));
      parcels.push({ position: this.file.size, bytes: json.length });
      await this.file.append(json);
    }
    this.inMemory = 0;
  }
}
