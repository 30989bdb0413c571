/** The matches as line segments. Each side's records lie end to end along its axis. */
import { MATCH_WORDS, matchAt } from '../../server/protocol';
import type { Mem } from '../../server/search/mems/mem';
import type { PlotData, PlotSide } from '../../src/shared/messages';

/** The number of leading items, of `count`, that pass the test. */
function countWhile(count: number, passes: (at: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Axis {
  /** Where each record starts, and where the last ends. */
  readonly starts: Float64Array;
  readonly length: number;

  constructor(readonly side: PlotSide) {
    this.starts = new Float64Array(side.lengths.length + 1);
    side.lengths.forEach((length, record) => (this.starts[record + 1] = this.starts[record] + length));
    this.length = Math.max(1, this.starts.at(-1)!);
  }

  recordAt(position: number): number {
    return Math.max(0, countWhile(this.side.lengths.length, (record) => this.starts[record] <= position) - 1);
  }
}

/** In residues: x along the reference, and y along the query. */
export interface Segment {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export class Model {
  readonly reference: Axis;
  readonly query: Axis;
  readonly count: number;
  /** For each match, longest first: its least x and y, its length, and 1 if it is on the minus strand. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly lengths: Uint32Array;
  readonly reversed: Uint8Array;

  constructor(readonly data: PlotData) {
    this.reference = new Axis(data.reference);
    this.query = new Axis(data.query);
    const count = (this.count = data.matches.length / MATCH_WORDS);
    [this.xs, this.ys] = [new Float64Array(count), new Float64Array(count)];
    [this.lengths, this.reversed] = [new Uint32Array(count), new Uint8Array(count)];
    for (let match = 0; match < count; match++) {
      const { reference, referenceStart, query, queryStart, length, strand } = this.mem(match);
      this.xs[match] = this.reference.starts[reference] + referenceStart;
      this.ys[match] = this.query.starts[query] + queryStart;
      this.lengths[match] = length;
      this.reversed[match] = strand === '-' ? 1 : 0;
    }
  }

  mem(match: number): Mem {
    return matchAt(this.data.matches, match);
  }

  segmentOf({ reference, referenceStart, query, queryStart, length, strand }: Mem): Segment {
    const x0 = this.reference.starts[reference] + referenceStart;
    const y = this.query.starts[query] + queryStart;
    return { x0, x1: x0 + length, y0: strand === '+' ? y : y + length, y1: strand === '+' ? y + length : y };
  }

  countAtLeast(length: number): number {
    return countWhile(this.count, (match) => this.lengths[match] >= length);
  }

  /** The share of one side's residues that lie in the `count` longest matches. */
  coverage(side: 'reference' | 'query', count: number): number {
    const starts = (side === 'reference' ? this.xs : this.ys).slice(0, count);
    // A union's length is the same however starts and ends are paired, so each can be sorted by itself.
    const ends = starts.map((start, match) => start + this.lengths[match]).sort();
    starts.sort();
    let covered = 0;
    for (let at = 0; at < count; at++) covered += ends[at] - Math.max(starts[at], at ? ends[at - 1] : 0);
    return covered / this[side].length;
  }
}
