/**
 * Maximal unique matches, from all maximal exact matches of one query record. A match's letters occur again in the
 * reference exactly when another match covers its stretch of the query, and the other way round. Time O(n log n).
 */
import type { Mem } from './mem';

function addCovered(
  mems: Mem[],
  recordOf: (mem: Mem) => number,
  startOf: (mem: Mem) => number,
  covered: Set<Mem>,
): void {
  const sorted = mems.toSorted((a, b) => recordOf(a) - recordOf(b) || startOf(a) - startOf(b) || b.length - a.length);
  let furthest: Mem | undefined;
  for (const mem of sorted) {
    if (
      !furthest ||
      recordOf(furthest) !== recordOf(mem) ||
      startOf(mem) + mem.length > startOf(furthest) + furthest.length
    ) {
      furthest = mem;
      continue;
    }
    covered.add(mem);
    if (mem.length === furthest.length) covered.add(furthest);
  }
}

export function uniqueAmong(mems: Mem[]): Mem[] {
  const covered = new Set<Mem>();
  for (const strand of ['+', '-']) {
    const onStrand = mems.filter((mem) => mem.strand === strand);
    addCovered(
      onStrand,
      (mem) => mem.query,
      (mem) => mem.queryStart,
      covered,
    );
    addCovered(
      onStrand,
      (mem) => mem.reference,
      (mem) => mem.referenceStart,
      covered,
    );
  }
  return mems.filter((mem) => !covered.has(mem));
}
