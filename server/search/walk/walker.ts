/** Runs programs on one block of an index, and turns the strings that they find into text positions. */
import type { IndexBlock } from '../../index/fm-index';
import { SCRATCH_BYTES } from '../../index/layout';
import type { Scratch } from '../../index/scratch';
import { indexKernels } from '../../kernels/index-kernels';
import { MAX_PATTERN_LENGTH } from '../../limits';
import type { Query } from '../prepare';
import { FULL_SLACK, probeOffset, type Program } from './program';

export interface WalkListener {
  /** The pattern's boundary `anchor` stands before text position `position`, after at least `errors` errors. */
  candidate(strand: number, anchor: number, position: number, errors: number): void;
  /** Told of work before or as it is done. Returns false to give up. */
  spend(nodes: number, located: number): boolean;
  seeds(occurrences: number): void;
}

const ROWS_AT_ONCE = 4096;
const STRINGS_AT_ONCE = 4096;
const NODES_AT_ONCE = 50_000;

/** Offsets within a scratch area, after the program and the probes. */
const ROWS = probeOffset(2, true, MAX_PATTERN_LENGTH + 128);
const LOCATE_WORK = ROWS + 4 * ROWS_AT_ONCE;
const FOUND = LOCATE_WORK + 4096;
const STACK = FOUND + (3 << 18);

const stringOfRow = new Int32Array(ROWS_AT_ONCE);

export class Walker {
  private readonly scratch: number;
  private readonly bytes: Uint8Array;
  private readonly words: Uint32Array;

  constructor(
    private readonly block: IndexBlock,
    private readonly query: Query,
    { address: scratch, bytes, words }: Scratch,
  ) {
    this.scratch = scratch;
    this.bytes = bytes;
    this.words = words;
    query.strands.forEach(({ probe }, strand) => {
      const forwards = scratch + probeOffset(strand, true, probe.length);
      const lastBackwards = scratch + probeOffset(strand, false, probe.length) + probe.length - 1;
      for (let at = 0; at < probe.length; at++) bytes[forwards + at] = bytes[lastBackwards - at] = probe[at];
    });
  }

  /** How many probe letters from `from` on occur together; complemented if an ambiguous letter stopped the count. */
  exactRun(strand: number, from: number, to: number): number {
    const codes = this.scratch + probeOffset(strand, true, this.query.strands[strand].probe.length);
    return indexKernels(this.block.memory).exactRun(codes + from, to - from);
  }

  /** Returns whether the program ran to its end. */
  run(program: Program, listener: WalkListener): boolean {
    const kernels = indexKernels(this.block.memory);
    const { scratch } = this;
    this.bytes.set(program.bytes, scratch);
    const [found, stack] = [scratch + FOUND, scratch + STACK];
    const withGaps = this.query.metric === 'edit';
    kernels.beginWalk(
      scratch,
      scratch + program.startsOffset,
      program.startCount,
      withGaps,
      stack,
      scratch + SCRATCH_BYTES,
      found,
      stack,
    );
    for (let state = 1, visited = 0; state > 0; visited = kernels.visitedNodes()) {
      state = kernels.continueWalk(NODES_AT_ONCE, STRINGS_AT_ONCE, visited > 0);
      if (state < 0 || !listener.spend(kernels.visitedNodes() - visited, 0)) return false;
      if (!this.locateFound(kernels.foundCount(), program, listener)) return false;
    }
    listener.seeds(kernels.seedOccurrences());
    return true;
  }

  /** A found string is four words: first row, size, place and slack. */
  private locateFound(count: number, program: Program, listener: WalkListener): boolean {
    const { words } = this;
    const first = (this.scratch + FOUND) / 4;
    const rows = (this.scratch + ROWS) / 4;
    let total = 0;
    for (let string = first; string < first + 4 * count; string += 4) total += words[string + 1];
    if (total === 0) return true;
    if (!listener.spend(0, total)) return false;

    let filled = 0;
    for (let string = first; string < first + 4 * count; string += 4) {
      for (let row = words[string], end = row + words[string + 1]; row < end; row++) {
        words[rows + filled] = row;
        stringOfRow[filled++] = string;
        if (filled < ROWS_AT_ONCE) continue;
        this.locateRows(filled, program, listener);
        if (!listener.spend(0, 0)) return false;
        filled = 0;
      }
    }
    this.locateRows(filled, program, listener);
    return true;
  }

  private locateRows(count: number, program: Program, listener: WalkListener): void {
    const { words } = this;
    const rows = (this.scratch + ROWS) / 4;
    indexKernels(this.block.memory).locate(rows * 4, count, this.scratch + LOCATE_WORK);
    for (let at = 0; at < count; at++) {
      const place = words[stringOfRow[at] + 2];
      const { strand, anchor } = program.origins[place >>> 16];
      const position = this.block.start + words[rows + at] + ((place >>> 8) & 0xff);
      listener.candidate(strand, anchor, position, FULL_SLACK - words[stringOfRow[at] + 3]);
    }
  }
}
