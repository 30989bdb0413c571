/**
 * `seeds`: the 01*0 seeds of Vroland, Salson and Touzet (2014). Cut into k + 2 parts, every hit has two exact parts with
 * exactly one error in each part between them. For each part as the right one, backward search finds the seeds that
 * end in it and extends them to the pattern's start in the index; the occurrences are then located, and extended to
 * the right in the text. On random text, a 20-mer at k = 3 has 60 times fewer seeds than exact parts of k + 1.
 */
import { workspace } from '../kernels/text-kernels';
import { extend, extendGapless } from '../sequence/alignment';
import { loadCodes, type PackedText } from '../sequence/packed-text';
import { splitEvenly } from '../sequence/pattern';
import type { Metric } from './query';
import { MAX_SEARCH_LETTERS, MAX_SEGMENT_ERRORS, type Search, type Segment } from './walk/program';

export function canSplitForSeeds(probeLength: number, k: number): boolean {
  return probeLength >= k + 2;
}

function seedsEndingIn(last: number, bounds: number[]): Search {
  const anchor = bounds[last + 1];
  const reach = anchor - MAX_SEARCH_LETTERS;

  /** Spells pattern letters leftwards. Where the search's letters run out, what it has so far is the candidate. */
  function leftwards(
    from: number,
    to: number,
    fewest: number,
    most: number,
    gaps: boolean,
    next: () => Segment[],
  ): Segment {
    const start = Math.max(from, reach);
    const byRow = (value: number): number[] => new Array<number>(to - start + 1).fill(value);
    const bounded = {
      most: byRow(most),
      mostAfterGap: byRow(gaps ? most : -1),
      fewestAtEnd: start === from ? fewest : 0,
    };
    return { from: start, to, goesRight: false, ...bounded, next: from > reach ? next() : [] };
  }

  /** At most as many errors lie left of a seed as parts do. */
  function extension(first: number, errors: number): Segment[] {
    if (first === 0 || first > MAX_SEGMENT_ERRORS) return [];
    return [leftwards(0, bounds[first], 0, errors + first, true, () => [])];
  }

  function closeOrContinue(part: number, errors: number): Segment[] {
    const [from, to] = [bounds[part], bounds[part + 1]];
    const closing = { ...leftwards(from, to, errors, errors, false, () => extension(part, errors)), endsSeed: true };
    if (part === 0) return [closing];
    return [closing, leftwards(from, to, errors + 1, errors + 1, true, () => closeOrContinue(part - 1, errors + 1))];
  }

  return { anchor, first: leftwards(bounds[last], anchor, 0, 0, false, () => closeOrContinue(last - 1, 0)) };
}

export function seedSearches(probeLength: number, k: number): Search[] {
  const bounds = splitEvenly(probeLength, k + 2);
  return Array.from({ length: k + 1 }, (_, part) => seedsEndingIn(part + 1, bounds));
}

/** Whether the rest of the probe aligns from `position` on, within the errors that are left. */
export function extendsRight(
  text: PackedText,
  position: number,
  rest: Uint8Array,
  errorsLeft: number,
  metric: Metric,
): boolean {
  const available = Math.min(rest.length + errorsLeft, text.length - position);
  const origin = loadCodes(text, position, position + available);
  const align = metric === 'edit' ? extend : extendGapless;
  return align(rest, { bytes: workspace().bytes, origin, available, step: 1 }, errorsLeft) !== undefined;
}
