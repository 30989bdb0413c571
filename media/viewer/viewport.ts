import type { Region } from '../../server/protocol';

/** Where the viewer is. Positions are residues, so that they hold when the width of a row changes. */
export interface Place {
  record: number;
  /** A residue in the top row. */
  top: number;
  /** The selection runs between these two gaps between residues. */
  anchor: number;
  caret: number;
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** The arithmetic of scrolling and selecting. It knows nothing of the page. */
export class Viewport {
  length = 0;
  columns = 60;
  /** Rows that fit whole. */
  rows = 1;

  constructor(
    public place: Place = { record: 0, top: 0, anchor: 0, caret: 0 },
    private readonly changed: () => void,
  ) {}

  get record(): number {
    return this.place.record;
  }

  get rowCount(): number {
    return Math.ceil(this.length / this.columns);
  }

  get topRow(): number {
    return Math.floor(this.place.top / this.columns);
  }

  get lastTopRow(): number {
    return Math.max(0, this.rowCount - this.rows);
  }

  /** With the row that the bottom edge cuts. */
  get visible(): Region {
    const start = this.topRow * this.columns;
    return { record: this.record, start, end: start + (this.rows + 1) * this.columns };
  }

  get selection(): Region {
    const { record, anchor, caret } = this.place;
    return { record, start: Math.min(anchor, caret), end: Math.max(anchor, caret) };
  }

  open(record: number, length: number): void {
    this.place = { record, top: 0, anchor: 0, caret: 0 };
    this.setLength(length);
  }

  setLength(length: number): void {
    this.length = length;
    this.place.anchor = Math.min(this.place.anchor, length);
    this.place.caret = Math.min(this.place.caret, length);
    if (this.topRow > this.lastTopRow) this.scrollTo(this.lastTopRow);
    this.changed();
  }

  resize(columns: number, rows: number): void {
    Object.assign(this, { columns, rows });
    if (this.length) this.setLength(this.length);
    this.changed();
  }

  scrollTo(row: number): void {
    this.place.top = clamp(Math.round(row), 0, this.lastTopRow) * this.columns;
    this.changed();
  }

  centerOn(offset: number): void {
    this.scrollTo(Math.floor(offset / this.columns) - Math.floor(this.rows / 2));
  }

  moveCaret(offset: number, extend: boolean): void {
    this.place.caret = clamp(offset, 0, this.length);
    if (!extend) this.place.anchor = this.place.caret;
    const row = Math.floor(this.place.caret / this.columns);
    this.scrollTo(clamp(this.topRow, row - this.rows + 1, row));
  }

  select(start: number, end: number): void {
    Object.assign(this.place, { anchor: start, caret: end });
    this.changed();
  }

  reveal({ record, start, end }: Region, length: number): void {
    if (record !== this.record) this.open(record, length);
    else this.setLength(length);
    this.select(start, end);
    if (start < this.visible.start || end > this.visible.end - this.columns) this.centerOn(start);
  }
}
