import { Column, countAtMost } from '../sequence/column';

/** Residues that stand side by side on one line. Columns count UTF-16 units, as LSP does. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

/**
 * Where each residue stands in a document. Spans of one length, evenly spaced down the lines or along one line, make a
 * run, so that a record wrapped at a fixed width takes two runs however long it is.
 */
export class Layout {
  private readonly positions = new Column<Uint32Array>(Uint32Array);
  private readonly lines = new Column<Uint32Array>(Uint32Array);
  private readonly columns = new Column<Uint32Array>(Uint32Array);
  private readonly lengths = new Column<Uint32Array>(Uint32Array);
  /** Columns from one span to the next; 0 where each span is on the next line. */
  private readonly strides = new Column<Uint32Array>(Uint32Array);
  private open: Span | undefined;
  private closedResidues = 0;

  /** Notes the next `length` residues of the text. */
  add(line: number, column: number, length: number): void {
    const { open } = this;
    if (open?.line === line && open.column + open.length === column) open.length += length;
    else {
      this.finish();
      this.open = { line, column, length };
    }
  }

  finish(): void {
    if (!this.open) return;
    if (!this.continuesRun(this.open)) {
      this.positions.push(this.closedResidues);
      this.lines.push(this.open.line);
      this.columns.push(this.open.column);
      this.lengths.push(this.open.length);
      this.strides.push(0);
    }
    this.closedResidues += this.open.length;
    this.open = undefined;
  }

  get bytes(): number {
    return this.positions.length * 20;
  }

  /** The spans that hold positions `from` to `to` of the text. */
  spans(from: number, to: number): Span[] {
    const spans: Span[] = [];
    for (let position = from; position < Math.min(to, this.closedResidues);) {
      const run = countAtMost(this.positions.values, position, this.positions.length) - 1;
      const within = position - this.positions.values[run];
      const offset = within % this.lengths.values[run];
      const { line, column, length } = this.spanOf(run, Math.floor(within / this.lengths.values[run]));
      spans.push({ line, column: column + offset, length: Math.min(length - offset, to - position) });
      position += length - offset;
    }
    return spans;
  }

  /** How many residues come before a place in the document, and whether one stands there. */
  positionAt(line: number, column: number): { position: number; onResidue: boolean } {
    const run = this.lastRunFrom(line, column);
    if (run < 0) return { position: 0, onResidue: false };
    const stride = this.strides.values[run];
    const linesDown = line - this.lines.values[run];
    const along = linesDown > 0 ? Infinity : Math.floor((column - this.columns.values[run]) / stride);
    const nth = Math.min(stride ? along : linesDown, this.spansIn(run) - 1);
    const span = this.spanOf(run, nth);
    const offset = span.line < line ? span.length : column - span.column;
    const position = this.positions.values[run] + nth * span.length + Math.max(0, Math.min(offset, span.length));
    return { position, onResidue: offset >= 0 && offset < span.length };
  }

  private lastRunFrom(line: number, column: number): number {
    const firstOnLine = countAtMost(this.lines.values, line - 1, this.lines.length);
    const endOfLine = countAtMost(this.lines.values, line, this.lines.length);
    return firstOnLine + countAtMost(this.columns.values.subarray(firstOnLine, endOfLine), column) - 1;
  }

  private spansIn(run: number): number {
    const end = run + 1 < this.positions.length ? this.positions.values[run + 1] : this.closedResidues;
    return (end - this.positions.values[run]) / this.lengths.values[run];
  }

  private spanOf(run: number, nth: number): Span {
    const stride = this.strides.values[run];
    const line = this.lines.values[run] + (stride ? 0 : nth);
    return { line, column: this.columns.values[run] + nth * stride, length: this.lengths.values[run] };
  }

  private continuesRun({ line, column, length }: Span): boolean {
    const run = this.positions.length - 1;
    if (run < 0 || length !== this.lengths.values[run]) return false;
    const count = this.spansIn(run);
    if (count === 1 && line === this.lines.values[run]) this.strides.values[run] = column - this.columns.values[run];
    const expected = this.spanOf(run, count);
    return expected.line === line && expected.column === column;
  }
}
