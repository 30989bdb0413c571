/**
 * The one judge of what matches. Methods only propose windows; this computes true distances in them, on the true
 * letters and within one record, so that no two methods can disagree. Time O((window + m) * ceil(k / 64)) a window.
 *
 * A circle is unrolled past both ends, as far as its hits and its plateaus reach. Hits count where they start.
 */
import { ADDRESS, workspace } from '../kernels/text-kernels';
import { type Alphabet, encode, LETTER_TABLES } from '../sequence/alphabet';
import { type PackedText, recordAt } from '../sequence/packed-text';
import { Aligner, type Match } from './aligner';
import { Anchors } from './anchors';
import { followsSiteRule, type Pam, type Query, type StrandQuery } from './prepare';
import { RecordReader } from './record-reader';
import type { Windows } from './windows';

const COLUMNS_AT_ONCE = 1 << 16;
const MATCHES_ANYTHING = 0xff;
const ALL_CODES: Record<Alphabet, Uint8Array> = {
  dna: encode(LETTER_TABLES.dna.letters, 'dna'),
  protein: encode(LETTER_TABLES.protein.letters, 'protein'),
};

export class Verifier {
  readonly anchors = new Anchors();
  windowsVerified = 0;
  /** How far before a window's start, and before its end, the anchors of its matches may lie. */
  readonly shift = { start: 0, end: 0 };
  private readonly reader: RecordReader;
  private readonly aligner: Aligner;

  constructor(
    private readonly text: PackedText,
    private readonly query: Query,
    private readonly strand: StrandQuery,
    /** Throws if the search is no longer wanted. */
    private readonly checkpoint: () => void,
  ) {
    const { codes, pam } = strand;
    this.reader = new RecordReader(text, query.circular);
    this.aligner = new Aligner(this.reader, query, strand);
    if (pam?.onRight) this.shift = { start: pam.codes.length, end: pam.codes.length };
    else if (pam) this.shift = { start: codes.length - 1 + query.k, end: codes.length - 1 - query.k };
  }

  /** Adds the anchors from `from` to `to` that the windows lead to. Gives up, with false, once it holds over `most`. */
  verify(windows: Windows, from: number, to: number, most = Infinity): boolean {
    const { reader, shift } = this;
    const { circular, k } = this.query;
    if (circular) this.addOrigins(windows, from, to);
    if (windows.count === 0) return true;
    this.loadPattern();
    const ranges = windows.merged(this.strand.probe.length + 2 * k);
    const unrolls = circular && this.aligner.backwards;
    for (let at = 0; at < ranges.length; at += 2) {
      const end = Math.min(ranges[at + 1] - shift.end, to);
      for (let start = Math.max(ranges[at] - shift.start, from), stop; start < end; start = stop) {
        if (start < reader.start || start >= reader.end) reader.select(recordAt(this.text, start));
        stop = Math.min(end, reader.end, start + COLUMNS_AT_ONCE);
        if (unrolls && start === reader.start) this.unrollBeforeStart();
        this.verifyRange(start, stop);
        if (unrolls && stop === reader.end) this.unrollPastEnd();
        this.windowsVerified++;
        if (this.anchors.count > most) return false;
      }
    }
    return true;
  }

  isGapless(anchor: number): boolean {
    const errors = this.anchors.errors[anchor];
    return errors === 0 || this.aligner.mismatchesAt(this.loadAnchor(anchor)) === errors;
  }

  /** On a circle, whether this is the one copy of its hit that counts. */
  startsInRecord(anchor: number): boolean {
    if (!this.query.circular || !this.aligner.backwards) return true;
    const { reader, aligner } = this;
    reader.select(this.anchors.records[anchor]);
    const position = this.anchors.positions[anchor];
    if (position - aligner.longestHit >= reader.start && position < reader.end) return true;
    const start = aligner.startOf(this.loadAnchor(anchor), this.anchors.errors[anchor]);
    return start >= reader.start && start < reader.end;
  }

  matchAt(anchor: number): Match {
    return this.aligner.matchAt(this.loadAnchor(anchor), this.anchors.errors[anchor]);
  }

  private loadAnchor(anchor: number): number {
    this.checkpoint();
    const position = this.anchors.positions[anchor];
    this.reader.select(this.anchors.records[anchor]);
    this.aligner.load(position, position + 1);
    return position;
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

  private unrollBeforeStart(): void {
    const { start } = this.reader;
    this.verifyPastPlateau((length) => this.verifyRange(start - length, start));
  }

  private unrollPastEnd(): void {
    const { anchors } = this;
    const end = this.reader.end + this.aligner.longestHit;
    this.verifyRange(this.reader.end, end);
    if (this.verifyPastPlateau((length) => this.verifyRange(end, end + length))) return;
    // A plateau all round the circle ends with the last hit that starts within the record.
    const startsPastEnd = (last: number): boolean =>
      anchors.positions[last] >= this.reader.end && !this.startsInRecord(last);
    while (startsPastEnd(anchors.count - 1)) anchors.keepFirst(anchors.count - 1);
  }

  /** Verifies ever longer stretches until one holds more than one plateau. Returns false if that goes all round. */
  private verifyPastPlateau(verify: (length: number) => void): boolean {
    if (!followsSiteRule(this.query)) return true;
    const { anchors, reader } = this;
    const before = anchors.count;
    for (let length = 2; ; length *= 4) {
      anchors.keepFirst(before);
      verify(length);
      const errors = anchors.errors[before];
      if (
        anchors.count - before < length ||
        errors === 0 ||
        anchors.errors.slice(before).some((other) => other !== errors)
      )
        return true;
      if (length > reader.end - reader.start) return false;
    }
  }

  private loadPattern(): void {
    const { kernels, bytes } = workspace();
    const { codes } = this.strand;
    bytes.set(codes, ADDRESS.pattern);
    for (let at = codes.length; at < codes.length + 16; at++) bytes[ADDRESS.pattern + at] = MATCHES_ANYTHING;
    const textCodes = ALL_CODES[this.query.alphabet];
    bytes.set(textCodes, ADDRESS.codes);
    kernels.prepareEditDistance(ADDRESS.pattern, codes.length, ADDRESS.codes, textCodes.length, ADDRESS.matchTable);
  }

  private verifyRange(from: number, to: number): void {
    for (let start = from; start < to; start += COLUMNS_AT_ONCE) {
      this.checkpoint();
      const stop = Math.min(to, start + COLUMNS_AT_ONCE);
      if (this.strand.pam) this.verifyBesidePam(this.strand.pam, start, stop);
      else this.verifyEnds(start, stop);
    }
  }

  private verifyEnds(from: number, to: number): void {
    const { kernels, words } = workspace();
    const { pattern, matchTable, work, out } = ADDRESS;
    const { reader } = this;
    const { k, metric } = this.query;
    const { length } = this.strand.codes;
    const first = reader.clamp(from + 1 - this.aligner.longestHit);
    const address = reader.load(first, to);
    const count =
      metric === 'edit'
        ? kernels.editDistances(address, from - first, to - first, matchTable, length, k, work, out)
        : kernels.hammingDistances(address, from - first, to - first, pattern, length, k, out);
    for (let at = out / 4, end = at + 2 * count; at < end; at += 2)
      this.anchors.add(reader.record, first + words[at], words[at + 1]);
  }

  private verifyBesidePam(pam: Pam, from: number, to: number): void {
    this.aligner.load(from, to);
    for (let position = from; position < to; position++) {
      if (!this.aligner.hasPam(pam, position)) continue;
      const extension = this.aligner.extend(position, this.query.k);
      if (extension) this.anchors.add(this.reader.record, position, extension.errors);
      this.checkpoint();
    }
  }
}
