import { ADDRESS, workspace } from '../kernels/text-kernels';
import { loadCodes, type PackedText, recordEnd, recordStart } from '../sequence/packed-text';

/** The letters of one record at a time. Positions are the text's; on a circle they may lie outside the record. */
export class RecordReader {
  record = -1;
  start = 0;
  end = 0;

  constructor(
    private readonly text: PackedText,
    private readonly circular: boolean,
  ) {}

  select(record: number): void {
    this.record = record;
    this.start = recordStart(this.text, record);
    this.end = recordEnd(this.text, record);
  }

  /** The nearest position that has letters up to it. */
  clamp(position: number): number {
    return this.circular ? position : Math.max(this.start, Math.min(position, this.end));
  }

  /** The position within the record that stands for this one. */
  private wrap(position: number): number {
    const length = this.end - this.start;
    return position - Math.floor((position - this.start) / length) * length;
  }

  /** Puts the codes from `from` to `to` in the workspace, and returns the address of the first. */
  load(from: number, to: number): number {
    if (from >= this.start && to <= this.end) return loadCodes(this.text, from, to);
    const { bytes } = workspace();
    for (let at = from; at < to;) {
      const source = this.wrap(at);
      const length = Math.min(to - at, this.end - source);
      const address = loadCodes(this.text, source, source + length);
      bytes.copyWithin(ADDRESS.circle + at - from, address, address + length);
      at += length;
    }
    return ADDRESS.circle;
  }
}
