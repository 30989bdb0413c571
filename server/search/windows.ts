/** A window's start and length share one number, so that windows sort as plain numbers. */
const LONGEST = 2 ** 14;

/**
 * What a method hands to the verifier: ranges of text positions that hold the last letter of every substring within k
 * errors of the probe. They may come in any order, overlap, and hold anything else besides.
 */
export class Windows {
  private readonly encoded: number[] = [];

  get count(): number {
    return this.encoded.length;
  }

  add(from: number, to: number): void {
    for (let start = Math.max(from, 0); start < to; start += LONGEST - 1) {
      this.encoded.push(start * LONGEST + Math.min(to - start, LONGEST - 1));
    }
  }

  /** Ascending and apart, as from, to, from, to, ... Windows less than `gap` apart become one. */
  merged(gap: number): number[] {
    const ranges: number[] = [];
    const sorted = sortedCopy(this.encoded);
    for (let at = 0; at < sorted.length; at++) {
      const from = Math.floor(sorted[at] / LONGEST);
      const to = sorted[at] - from * LONGEST + from;
      const last = ranges.length - 1;
      if (last > 0 && from <= ranges[last] + gap) ranges[last] = Math.max(ranges[last], to);
      else ranges.push(from, to);
    }
    return ranges;
  }
}

const sorting = new Float64Array(1024);

/** Valid until the next call. Most patterns have few windows, and a new buffer would cost more than sorting them. */
function sortedCopy(values: number[]): Float64Array {
  const copy = values.length > sorting.length ? new Float64Array(values.length) : sorting.subarray(0, values.length);
  for (let at = 0; at < values.length; at++) copy[at] = values[at];
  return copy.sort();
}

/** Proposes windows for the last letters from `from` to `to`, reading the text itself. */
export type Proposer = (from: number, to: number, windows: Windows) => void;

/** The most positions that a proposer is asked about at once, beyond the context of the pattern. */
export const STEP_LETTERS = 1 << 16;
