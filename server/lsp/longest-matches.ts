import { MATCH_WORDS, matchAt, putMatch } from '../protocol';
import type { Mem } from '../search/mems/mem';

/** Of any number of matches, keeps the `limit` longest, packed. Among equals, the first stay. */
export class LongestMatches {
  total = 0;
  private words = new Uint32Array(1024 * MATCH_WORDS);
  private count = 0;
  private keepAbove = 0;

  constructor(private readonly limit: number) {}

  add(mems: Mem[]): void {
    this.total += mems.length;
    for (const mem of mems) {
      if (mem.length <= this.keepAbove) continue;
      if (this.count * MATCH_WORDS === this.words.length) {
        const full = this.words;
        this.words = new Uint32Array(2 * full.length);
        this.words.set(full);
      }
      putMatch(this.words, this.count++, mem);
      if (this.count < 2 * this.limit) continue;
      this.words.set(this.longestFirst());
      this.count = this.limit;
      this.keepAbove = matchAt(this.words, this.limit - 1).length;
    }
  }

  longestFirst(): Uint32Array {
    const { count, words } = this;
    // Sorting plain numbers that hold both the length and the place is many times as fast as a comparison function.
    const keys = new Float64Array(count).map((_, at) => (2 ** 32 - matchAt(words, at).length) * count + at).sort();
    const sorted = new Uint32Array(Math.min(count, this.limit) * MATCH_WORDS);
    for (let at = 0; at * MATCH_WORDS < sorted.length; at++) putMatch(sorted, at, matchAt(words, keys[at] % count));
    return sorted;
  }
}
