import { RECORDS_CHECKED_FOR_DUPLICATES } from '../limits';

/** The names seen so far, as 52-bit hashes in an open-addressed table: 8 to 16 bytes a name rather than a string. */
export class NameSet {
  private table = new Float64Array(64);
  private count = 0;

  /** Returns whether the name is new. */
  add(bytes: Uint8Array, length: number): boolean {
    let low = 0x811c9dc5;
    let high = length;
    for (let at = 0; at < length; at++) {
      low = Math.imul(low ^ bytes[at], 0x01000193);
      high = Math.imul(high ^ (high >>> 15) ^ bytes[at], 0x2c1b3c6d);
    }
    const hash = (high >>> 12) * 2 ** 32 + ((low ^ (low >>> 15)) >>> 0) + 1;
    const slot = this.slotOf(hash);
    if (this.table[slot] === hash) return false;
    if (this.count >= RECORDS_CHECKED_FOR_DUPLICATES) return true;
    this.table[slot] = hash;
    if (++this.count * 2 > this.table.length) this.grow();
    return true;
  }

  private slotOf(hash: number): number {
    const mask = this.table.length - 1;
    let slot = hash & mask;
    while (this.table[slot] !== 0 && this.table[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Float64Array(old.length * 2);
    for (const hash of old) if (hash !== 0) this.table[this.slotOf(hash)] = hash;
  }
}
