import { type PackedText, recordEnd, recordStart } from '../sequence/packed-text';

/**
 * The positions within k errors on one strand, ascending within each record. A match is anchored at its last letter,
 * or, after a PAM on its left, at its first. On a circle, positions may run past either end of their record.
 */
export class Anchors {
  readonly positions: number[] = [];
  readonly errors: number[] = [];
  readonly records: number[] = [];

  get count(): number {
    return this.positions.length;
  }

  add(record: number, position: number, errors: number): void {
    this.positions.push(position);
    this.errors.push(errors);
    this.records.push(record);
  }

  keepFirst(count: number): void {
    this.positions.length = this.errors.length = this.records.length = count;
  }

  /** Whether the anchor stands right after the one before it. */
  followsOn(anchor: number): boolean {
    const { positions, records } = this;
    if (anchor <= 0 || anchor >= positions.length) return false;
    return positions[anchor] === positions[anchor - 1] + 1 && records[anchor] === records[anchor - 1];
  }

  /** Whether a run of anchors with equal errors has a neighbour with fewer. */
  isUndercut(from: number, to: number): boolean {
    const { errors } = this;
    return (
      (this.followsOn(from) && errors[from - 1] < errors[from]) || (this.followsOn(to) && errors[to] < errors[from])
    );
  }

  /** The text position that the anchor is searched with: its own, or the nearest in its record. */
  ownerOf(anchor: number, text: PackedText): number {
    const record = this.records[anchor];
    return Math.max(recordStart(text, record), Math.min(this.positions[anchor], recordEnd(text, record) - 1));
  }

  /** Leaves what a search that stopped at `position` would have found. */
  cutAt(position: number, text: PackedText): void {
    let count = this.count;
    while (count > 0 && this.ownerOf(count - 1, text) >= position) count--;
    this.keepFirst(count);
  }
}
