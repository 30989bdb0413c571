/** From an anchor to its hit: the start by the length rule, the alignment, and the letters. */
import { workspace } from '../kernels/text-kernels';
import {
  countMismatches,
  extend,
  extendGapless,
  type Extension,
  gaplessCigar,
  gappedCigar,
} from '../sequence/alignment';
import { spellCodes } from '../sequence/spell';
import type { Pam, Query, StrandQuery } from './prepare';
import type { Strand } from './query';
import type { RecordReader } from './record-reader';

/** A `Hit` on its way from a worker. As a tuple it crosses threads in half the time. */
export type Match = [
  record: number,
  start: number,
  end: number,
  strand: Strand,
  errors: number,
  cigar: string,
  matched: string,
  pam?: string,
];

/** Positions are anchors in the record that the reader has selected. */
export class Aligner {
  readonly longestHit: number;
  /** Whether a hit lies to the left of its anchor. */
  readonly backwards: boolean;
  /** Once loaded, a position's code is at `origin + position`, for positions from `first` to `end`. */
  private origin = 0;
  private first = 0;
  private end = 0;

  constructor(
    private readonly reader: RecordReader,
    private readonly query: Query,
    private readonly strand: StrandQuery,
  ) {
    this.longestHit = strand.codes.length + (query.metric === 'edit' ? query.k : 0);
    this.backwards = strand.pam?.onRight ?? true;
  }

  /** Loads all that hits anchored from `from` to `to` may cover. The other methods read what was loaded last. */
  load(from: number, to: number): void {
    const { reader, backwards, longestHit } = this;
    const pamLength = this.strand.pam?.codes.length ?? 0;
    this.first = reader.clamp(from - (backwards ? longestHit - 1 : pamLength));
    this.end = reader.clamp(to + (backwards ? pamLength : longestHit - 1));
    this.origin = reader.load(this.first, this.end) - this.first;
  }

  hasPam(pam: Pam, position: number): boolean {
    const start = pamStart(pam, position);
    if (start < this.first || start + pam.codes.length > this.end) return false;
    return countMismatches(pam.codes, workspace().bytes, this.origin + start) === 0;
  }

  /** Of the pattern laid at the anchor with no gap; infinite if it does not fit there. */
  mismatchesAt(position: number): number {
    const { codes } = this.strand;
    if (this.available(position) < codes.length) return Infinity;
    return countMismatches(codes, workspace().bytes, this.origin + this.startFor(position, codes.length));
  }

  extend(position: number, maxErrors: number): Extension | undefined {
    // A gap cannot better one mismatch.
    const errors = this.mismatchesAt(position);
    if (errors <= Math.min(1, maxErrors)) return { errors, length: this.strand.codes.length };
    const align = this.query.metric === 'edit' ? extend : extendGapless;
    const { bytes } = workspace();
    const step = this.backwards ? -1 : 1;
    return align(
      this.strand.codes,
      { bytes, origin: this.origin + position, available: this.available(position), step },
      maxErrors,
    );
  }

  startOf(position: number, errors: number): number {
    return this.startFor(position, this.extend(position, errors)!.length);
  }

  matchAt(position: number, errors: number): Match {
    const { bytes } = workspace();
    const { codes, pam, strand } = this.strand;
    const gapless = errors === 0 || this.mismatchesAt(position) === errors;
    const length = gapless ? codes.length : this.extend(position, errors)!.length;
    const first = this.startFor(position, length);
    const address = this.origin + first;
    const start = first - this.reader.start;
    const cigar = gapless
      ? gaplessCigar(codes, bytes, address)
      : gappedCigar(codes, bytes, address, { errors, length });
    const matched = spellCodes(address, length, this.query.alphabet, strand === '-');
    const match: Match = [this.reader.record, start, start + length, strand, errors, cigar, matched];
    if (pam) match.push(spellCodes(this.origin + pamStart(pam, position), pam.codes.length, 'dna', strand === '-'));
    return match;
  }

  private available(position: number): number {
    return this.backwards ? position + 1 - this.first : this.end - position;
  }

  private startFor(position: number, length: number): number {
    return this.backwards ? position + 1 - length : position;
  }
}

function pamStart(pam: Pam, anchor: number): number {
  return pam.onRight ? anchor + 1 : anchor - pam.codes.length;
}
