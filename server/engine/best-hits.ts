import type { PatternHit } from './results';

/** Of hits that come in order, keeps the `limit` with the fewest errors; among equals, the first. */
export class BestHits {
  /** Once the list is full, only a hit with fewer errors than this can enter it. */
  keepBelow = Infinity;
  private kept: PatternHit[] = [];

  constructor(private readonly limit: number) {}

  add(hits: PatternHit[]): void {
    for (const hit of hits) if (hit.errors < this.keepBelow) this.kept.push(hit);
    if (this.kept.length >= (this.keepBelow === Infinity ? 1 : 2) * this.limit) this.trim();
  }

  hits(): PatternHit[] {
    if (this.kept.length > this.limit) this.trim();
    return this.kept;
  }

  private trim(): void {
    const counts: number[] = [];
    for (const { errors } of this.kept) counts[errors] = (counts[errors] ?? 0) + 1;
    let worst = 0;
    let room = this.limit;
    while (room > (counts[worst] ?? 0)) room -= counts[worst++] ?? 0;
    this.kept = this.kept.filter(({ errors }) => errors < worst || (errors === worst && room-- > 0));
    this.keepBelow = worst;
  }
}
