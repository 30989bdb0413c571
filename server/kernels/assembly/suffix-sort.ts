// Suffix sorting by induction, SA-IS (Nong, Zhang and Chan, 2009). A suffix is S if it is smaller than the next and L
// otherwise; an S after an L is an LMS. Sorted LMS suffixes put all others in order in two sweeps, and they are sorted
// by naming the stretches between them and recursing on the names. Time O(n); memory 4n bytes and the buckets.
import { baseAt, get, set } from './arrays';
import { induceLBases, induceSBases } from './induce-bases';

/** As a symbol type, this stands for two bits a symbol, which keeps a chromosome in the processor's cache. */
type TwoBits = u16;

/** Random reads are started this many at a time, so that their cache misses overlap. */
const BATCH = 128;

/** Where a loop that must not branch writes what it does not want. */
const NOWHERE: usize = 0;

/** Keeps the optimizer from dropping reads made only to warm the cache. */
export let warmed: u32 = 0;

declare function reportProgress(fraction: f64): void;

/** The fractions are each stage's share of the time on a chromosome. */
function reached<T>(fraction: f64): void {
  if (sizeof<T>() != sizeof<i32>()) reportProgress(fraction);
}

function symbolAt<T>(text: usize, at: i32): i32 {
  if (sizeof<T>() == sizeof<TwoBits>()) return baseAt(text, at);
  return <i32>load<T>(text + at * sizeof<T>());
}

function warm<T>(text: usize, suffixes: usize, from: i32, to: i32): void {
  let sum = 0;
  for (let at = from; at < to; at++) {
    const suffix = max(get(suffixes, at), 0);
    sum += load<u8>(text + (sizeof<T>() == sizeof<TwoBits>() ? suffix >> 2 : suffix * <i32>sizeof<T>()));
  }
  warmed += sum;
}

/** `buckets` holds each symbol's count, then each symbol's cursor. Returns the cursors. */
function rewind(buckets: usize, symbols: i32, toEnds: bool): usize {
  const cursors = buckets + <usize>symbols * 4;
  for (let symbol = 0, sum = 0; symbol < symbols; symbol++) {
    const count = get(buckets, symbol);
    set(cursors, symbol, toEnds ? sum + count : sum);
    sum += count;
  }
  return cursors;
}

function countSymbols<T>(text: usize, length: i32, buckets: usize, symbols: i32): void {
  const missingPages = <i32>((buckets + <usize>symbols * 8) >> 16) + 2 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  memory.fill(buckets, 0, <usize>symbols * 4);
  for (let at = 0; at < length; at++) {
    const symbol = symbolAt<T>(text, at);
    set(buckets, symbol, get(buckets, symbol) + 1);
  }
}

// In both sweeps a positive entry is one whose predecessor this sweep must place; the others are complemented.

function placeL<T>(text: usize, suffixes: usize, cursors: usize, suffix: i32): void {
  const symbol = symbolAt<T>(text, suffix);
  const slot = get(cursors, symbol);
  set(cursors, symbol, slot + 1);
  set(suffixes, slot, suffix ^ -i32(symbolAt<T>(text, max(suffix - 1, 0)) < symbol));
}

function induceL<T>(text: usize, suffixes: usize, length: i32, cursors: usize, keep: bool): void {
  const keepMask = keep ? -1 : 0;
  placeL<T>(text, suffixes, cursors, length - 1);
  if (sizeof<T>() == sizeof<TwoBits>()) return induceLBases(text, suffixes, length, cursors, keep);
  for (let from = 0; from < length; from += BATCH) {
    const to = min(from + BATCH, length);
    warm<T>(text, suffixes, from, to);
    for (let at = from; at < to; at++) {
      const entry = get(suffixes, at);
      set(suffixes, at, ~entry & (keepMask | (entry >> 31)));
      if (entry > 0) placeL<T>(text, suffixes, cursors, entry - 1);
    }
  }
}

/** Without `keep`, the LMS suffixes are left complemented, and they alone. */
function induceS<T>(text: usize, suffixes: usize, length: i32, cursors: usize, keep: bool): void {
  if (sizeof<T>() == sizeof<TwoBits>()) return induceSBases(text, suffixes, length, cursors, keep);
  for (let to = length; to > 0; to -= BATCH) {
    const from = max(to - BATCH, 0);
    warm<T>(text, suffixes, from, to);
    for (let at = to - 1; at >= from; at--) {
      const entry = get(suffixes, at);
      if (entry > 0) {
        const symbol = symbolAt<T>(text, entry - 1);
        const slot = get(cursors, symbol) - 1;
        set(cursors, symbol, slot);
        set(suffixes, slot, (entry - 1) ^ -i32(symbolAt<T>(text, max(entry - 2, 0)) > symbol));
      } else if (keep) set(suffixes, at, entry ^ (entry >> 31));
    }
  }
}

/** Writes the LMS positions in text order, ending at `end`, and may spoil the entry before them. Returns how many. */
function listLms<T>(text: usize, length: i32, end: usize): i32 {
  let out = end;
  let next = symbolAt<T>(text, length - 1);
  let nextIsS = 0;
  for (let at = length - 2; at >= 0; at--) {
    const symbol = symbolAt<T>(text, at);
    const isS = i32(symbol < next + nextIsS);
    store<i32>(out - 4, at + 1);
    out -= (nextIsS & ~isS) << 2;
    next = symbol;
    nextIsS = isS;
  }
  return <i32>((end - out) >> 2);
}

function seedBuckets<T>(text: usize, suffixes: usize, length: i32, cursors: usize): void {
  let next = symbolAt<T>(text, length - 1);
  let nextIsS = 0;
  for (let at = length - 2; at >= 0; at--) {
    const symbol = symbolAt<T>(text, at);
    const isS = i32(symbol < next + nextIsS);
    const isLms = nextIsS & ~isS;
    const slot = get(cursors, next) - isLms;
    set(cursors, next, slot);
    store<i32>(select(suffixes + ((<usize>slot) << 2), NOWHERE, isLms), at + 1);
    next = symbol;
    nextIsS = isS;
  }
}

/** The distance from each LMS position to the next, at half its position. The last has 0: it equals no other. */
function measureStretches<T>(text: usize, length: i32, spans: usize): void {
  let next = symbolAt<T>(text, length - 1);
  let nextIsS = 0;
  let nextLms = 0;
  for (let at = length - 2; at >= 0; at--) {
    const symbol = symbolAt<T>(text, at);
    const isS = i32(symbol < next + nextIsS);
    const isLms = nextIsS & ~isS;
    store<i32>(select(spans + ((<usize>((at + 1) >> 1)) << 2), NOWHERE, isLms), max(nextLms - at - 1, 0));
    nextLms = select(at + 1, nextLms, isLms);
    next = symbol;
    nextIsS = isS;
  }
}

function sameStretch<T>(text: usize, one: i32, other: i32, span: i32): bool {
  if (sizeof<T>() == sizeof<TwoBits>() && span < 28) {
    const ones = load<u64>(text + (one >> 2)) >> ((one & 3) << 1);
    const others = load<u64>(text + (other >> 2)) >> ((other & 3) << 1);
    return (ones ^ others) << (62 - 2 * span) == 0;
  }
  let at = 0;
  while (at <= span && symbolAt<T>(text, one + at) == symbolAt<T>(text, other + at)) at++;
  return at > span;
}

/** Replaces each span by the rank of its stretch, from 1. Returns the number of different stretches. */
function nameStretches<T>(text: usize, sorted: usize, count: i32, spans: usize): i32 {
  let names = 0;
  let previous = 0;
  let previousSpan = -1;
  for (let from = 0; from < count; from += BATCH) {
    const to = min(from + BATCH, count);
    let sum = 0;
    for (let at = from; at < to; at++) sum += get(spans, get(sorted, at) >> 1);
    warmed += sum;
    warm<T>(text, sorted, from, to);
    for (let at = from; at < to; at++) {
      const suffix = get(sorted, at);
      const span = get(spans, suffix >> 1);
      if (span != previousSpan || !sameStretch<T>(text, suffix, previous, span)) names++;
      set(spans, suffix >> 1, names);
      previous = suffix;
      previousSpan = span;
    }
  }
  return names;
}

/** Leaves the LMS suffixes, sorted, at the front of `suffixes`, and returns their number. */
function sortLms<T>(text: usize, suffixes: usize, length: i32, symbols: i32, buckets: usize): i32 {
  memory.fill(suffixes, 0, <usize>length * 4);
  seedBuckets<T>(text, suffixes, length, rewind(buckets, symbols, true));
  induceL<T>(text, suffixes, length, rewind(buckets, symbols, false), false);
  reached<T>(0.18);
  induceS<T>(text, suffixes, length, rewind(buckets, symbols, true), false);
  reached<T>(0.28);
  let count = 0;
  for (let at = 0; at < length; at++) {
    const entry = get(suffixes, at);
    set(suffixes, count, ~entry);
    count += i32(entry < 0);
  }

  const spans = suffixes + <usize>count * 4;
  memory.fill(spans, 0, <usize>(length - count) * 4);
  measureStretches<T>(text, length, spans);
  const names = nameStretches<T>(text, suffixes, count, spans);
  reached<T>(0.38);
  if (names == count) return count;

  for (let at = length - 1, out = at; at >= count; at--) {
    const name = get(suffixes, at);
    set(suffixes, out, name - 1);
    out -= i32(name != 0);
  }
  const reduced = suffixes + <usize>(length - count) * 4;
  sortSuffixes<i32>(reduced, suffixes, count, names, buckets);
  listLms<T>(text, length, suffixes + <usize>length * 4);
  for (let at = 0; at < count; at++) set(suffixes, at, get(reduced, get(suffixes, at)));
  countSymbols<T>(text, length, buckets, symbols);
  return count;
}

function sortSuffixes<T>(text: usize, suffixes: usize, length: i32, symbols: i32, buckets: usize): void {
  countSymbols<T>(text, length, buckets, symbols);
  const count = sortLms<T>(text, suffixes, length, symbols, buckets);
  memory.fill(suffixes + <usize>count * 4, 0, <usize>(length - count) * 4);
  reached<T>(0.7);
  const cursors = rewind(buckets, symbols, true);
  for (let to = count; to > 0; to -= BATCH) {
    const from = max(to - BATCH, 0);
    warm<T>(text, suffixes, from, to);
    for (let at = to - 1; at >= from; at--) {
      const suffix = get(suffixes, at);
      const symbol = symbolAt<T>(text, suffix);
      set(suffixes, at, 0);
      set(cursors, symbol, get(cursors, symbol) - 1);
      set(suffixes, get(cursors, symbol), suffix);
    }
  }
  induceL<T>(text, suffixes, length, rewind(buckets, symbols, false), true);
  reached<T>(0.85);
  induceS<T>(text, suffixes, length, rewind(buckets, symbols, true), true);
}

/**
 * Sorts the suffixes of a text that is not empty. The memory grows from `buckets` on as needed.
 * Each entry has the base before its suffix at `BASE_SHIFT`.
 */
export function sortBases(text: usize, suffixes: usize, length: i32, buckets: usize): void {
  sortSuffixes<TwoBits>(text, suffixes, length, 4, buckets);
}

export function sortResidues(text: usize, suffixes: usize, length: i32, buckets: usize): void {
  sortSuffixes<u8>(text, suffixes, length, 256, buckets);
}
