/**
 * The one judge of what matches. Methods only propose windows; this computes true distances in them, on the true
 * letters and within one record, so that no two methods can disagree. Time O((window + m) * ceil(k / 64)) a window.
 */
import { ADDRESS, workspace } from '../kernels/text-kernels';
import {
  countMismatches,
  extend,
  extendGapless,
  type Extension,
  gaplessCigar,
  gappedCigar,
} from '../sequence/alignment';
import { type Alphabet, encode, LETTER_TABLES } from '../sequence/alphabet';
import { type PackedText, recordAt } from '../sequence/packed-text';
import { spellCodes } from '../sequence/spell';
import type { Pam, Query, StrandQuery } from './prepare';
import type { Hit } from './query';
import { RecordReader } from './record-reader';
import type { Windows } from './windows';

/**
 * Positions within k errors, ascending. A match is anchored at its last letter, or, after a PAM on its left, at its
 * first.
 */
export interface Anchors {
  positions: number[];
  errors: number[];
  records: number[];
}

/** A hit before its record is named. */
export type Match = Omit<Hit, 'recordName'>;

const COLUMNS_AT_ONCE = 1 << 16;
const MATCHES_ANYTHING = 0xff;
const ALL_CODES: Record<Alphabet, Uint8Array> = {
  dna: encode(LETTER_TABLES.dna.letters, 'dna'),
  protein: encode(LETTER_TABLES.protein.letters, 'protein'),
};

export class Verifier {
  readonly anchors: Anchors = { positions: [], errors: [], records: [] };
  windowsVerified = 0;
  readonly reader: RecordReader;
  /** How far before a window's start, and before its end, the anchors of its matches may lie. */
  readonly shift = { start: 0, end: 0 };
  private readonly codes: Uint8Array;
  private readonly longestHit: number;

  constructor(
    private readonly text: PackedText,
    private readonly query: Query,
    private readonly strand: StrandQuery,
    /** Throws if the search is no longer wanted. */
    private readonly checkpoint: () => void,
  ) {
    const { codes, pam } = strand;
    this.codes = codes;
    this.reader = new RecordReader(text, query.circular);
    this.longestHit = codes.length + (query.metric === 'edit' ? query.k : 0);
    if (pam?.onRight) this.shift = { start: pam.codes.length, end: pam.codes.length };
    else if (pam) this.shift = { start: codes.length - 1 + query.k, end: codes.length - 1 - query.k };
  }

  /** Adds the anchors from `from` to `to` that the windows lead to. */
  verify(windows: Windows, from: number, to: number): void {
    if (this.query.circular) this.addOrigins(windows, from, to);
    if (windows.count === 0) return;
    this.loadPattern();
    const ranges = windows.merged(this.strand.probe.length + 2 * this.query.k);
    const { reader } = this;
    for (let at = 0; at < ranges.length; at += 2) {
      const end = Math.min(ranges[at + 1] - this.shift.end, to);
      for (let start = Math.max(ranges[at] - this.shift.start, from); start < end;) {
        if (start < reader.start || start >= reader.end) reader.select(recordAt(this.text, start));
        const stop = Math.min(end, reader.end, start + COLUMNS_AT_ONCE);
        this.checkpoint();
        if (this.strand.pam) this.verifyBesidePam(this.strand.pam, start, stop);
        else this.verifyEnds(start, stop);
        this.windowsVerified++;
        start = stop;
      }
    }
  }

  /** Whether the pattern, ending at this anchor with no gap, has just the anchor's errors. */
  isGapless(anchor: number): boolean {
    const { positions, errors, records } = this.anchors;
    if (errors[anchor] === 0) return true;
    this.reader.select(records[anchor]);
    const start = positions[anchor] + 1 - this.codes.length;
    if (this.reader.clamp(start) !== start) return false;
    const address = this.reader.load(start, positions[anchor] + 1);
    return countMismatches(this.codes, workspace().bytes, address) === errors[anchor];
  }

  matchAt(anchor: number): Match {
    this.checkpoint();
    const { reader, codes } = this;
    const { bytes } = workspace();
    const { pam, strand } = this.strand;
    const errors = this.anchors.errors[anchor];
    const position = this.anchors.positions[anchor];
    const backwards = pam?.onRight ?? true;
    reader.select(this.anchors.records[anchor]);
    const { origin, available } = this.loadAround(position, position + 1);
    const address = origin + position;

    const gaplessAt = backwards ? address + 1 - codes.length : address;
    const gapless = available(position) >= codes.length && countMismatches(codes, bytes, gaplessAt) === errors;
    const length = gapless ? codes.length : this.extendFrom(address, available(position), errors)!.length;
    const first = backwards ? address + 1 - length : address;
    const start = reader.wrap(first - origin) - reader.start;
    const match: Match = {
      record: reader.record,
      start,
      end: start + length,
      strand,
      errors,
      cigar: gapless ? gaplessCigar(codes, bytes, first) : gappedCigar(codes, bytes, first, { errors, length }),
      matched: spellCodes(first, length, this.query.alphabet, strand === '-'),
    };
    if (pam) match.pam = spellCodes(pamAddress(pam, address), pam.codes.length, 'dna', strand === '-');
    return match;
  }

  /** No method sees across the origin of a circle. */
  private addOrigins(windows: Windows, from: number, to: number): void {
    const { reader, shift } = this;
    const reach = this.strand.probe.length + this.query.k;
    for (let start = from; start < to; start = reader.end) {
      reader.select(recordAt(this.text, start));
      for (const origin of [reader.start, reader.end])
        windows.add(origin - reach + shift.end, origin + reach + shift.start);
    }
  }

  private loadPattern(): void {
    const { kernels, bytes } = workspace();
    const { length } = this.codes;
    bytes.set(this.codes, ADDRESS.pattern);
    for (let at = length; at < length + 16; at++) bytes[ADDRESS.pattern + at] = MATCHES_ANYTHING;
    const textCodes = ALL_CODES[this.query.alphabet];
    bytes.set(textCodes, ADDRESS.codes);
    kernels.prepareEditDistance(ADDRESS.pattern, length, ADDRESS.codes, textCodes.length, ADDRESS.matchTable);
  }

  private verifyEnds(from: number, to: number): void {
    const { kernels, words } = workspace();
    const { pattern, matchTable, work, out } = ADDRESS;
    const { k, metric } = this.query;
    const first = this.reader.clamp(from + 1 - this.longestHit);
    const address = this.reader.load(first, to);
    const count =
      metric === 'edit'
        ? kernels.editDistances(address, from - first, to - first, matchTable, this.codes.length, k, work, out)
        : kernels.hammingDistances(address, from - first, to - first, pattern, this.codes.length, k, out);
    for (let at = out / 4, end = at + 2 * count; at < end; at += 2) this.addAnchor(first + words[at], words[at + 1]);
  }

  private verifyBesidePam(pam: Pam, from: number, to: number): void {
    const { bytes } = workspace();
    const { origin, available } = this.loadAround(from, to);
    for (let position = from; position < to; position++) {
      const pamStart = pamAddress(pam, position);
      const pamEnd = pamStart + pam.codes.length;
      if (this.reader.clamp(pamStart) !== pamStart || this.reader.clamp(pamEnd) !== pamEnd) continue;
      if (countMismatches(pam.codes, bytes, origin + pamStart) > 0) continue;
      const extension = this.extendFrom(origin + position, available(position), this.query.k);
      if (extension) this.addAnchor(position, extension.errors);
      this.checkpoint();
    }
  }

  /** Loads what hits anchored from `from` to `to` may cover. A position's code is then at `origin + position`. */
  private loadAround(from: number, to: number): { origin: number; available(position: number): number } {
    const { pam } = this.strand;
    const backwards = pam?.onRight ?? true;
    const pamLength = pam?.codes.length ?? 0;
    const first = this.reader.clamp(from - (backwards ? this.longestHit - 1 : pamLength));
    const end = this.reader.clamp(to + (backwards ? pamLength : this.longestHit - 1));
    const origin = this.reader.load(first, end) - first;
    return { origin, available: (position) => (backwards ? position + 1 - first : end - position) };
  }

  private extendFrom(address: number, available: number, maxErrors: number): Extension | undefined {
    const { bytes } = workspace();
    const step = (this.strand.pam?.onRight ?? true) ? -1 : 1;
    const align = this.query.metric === 'edit' ? extend : extendGapless;
    return align(this.codes, { bytes, origin: address, available, step }, maxErrors);
  }

  private addAnchor(position: number, errors: number): void {
    this.anchors.positions.push(position);
    this.anchors.errors.push(errors);
    this.anchors.records.push(this.reader.record);
  }
}

function pamAddress(pam: Pam, anchor: number): number {
  return pam.onRight ? anchor + 1 : anchor - pam.codes.length;
}
