import { workspace } from '../../kernels/text-kernels';
import { complementCode } from '../../sequence/alphabet';
import { loadCodes, type PackedText, recordEnd, recordStart } from '../../sequence/packed-text';
import type { Strand } from '../query';

/** One strand of one query record. Offsets count from the strand's own 5' end. */
export class QueryStrand {
  readonly start: number;
  readonly length: number;

  constructor(
    private readonly text: PackedText,
    readonly record: number,
    readonly strand: Strand,
  ) {
    this.start = recordStart(text, record);
    this.length = recordEnd(text, record) - this.start;
  }

  /** Where a stretch of this strand starts on the record as written, or the other way round. */
  turn(offset: number, length: number): number {
    return this.strand === '+' ? offset : this.length - offset - length;
  }

  /** Writes the codes from offset `from` to `to`. What lies before the strand is 0, which matches nothing. */
  read(from: number, to: number, target: Uint8Array, at: number): void {
    if (from < 0) target[at++] = 0;
    const count = to - Math.max(from, 0);
    const first = this.start + this.turn(to - count, count);
    const address = loadCodes(this.text, first, first + count);
    const { bytes } = workspace();
    if (this.strand === '+') for (let done = 0; done < count; done++) target[at + done] = bytes[address + done];
    else for (let done = 0; done < count; done++) target[at + done] = complementCode(bytes[address + count - 1 - done]);
  }
}
