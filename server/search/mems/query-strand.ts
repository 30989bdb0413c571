import { workspace } from '../../kernels/text-kernels';
import { complementCode } from '../../sequence/alphabet';
import { countAtMost } from '../../sequence/column';
import { loadCodes, type PackedText, planeBits, recordEnd, recordStart } from '../../sequence/packed-text';
import type { Strand } from '../query';

function reverseBits(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return (word >>> 16) | (word << 16);
}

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

  /** How many letters from this offset on are plain bases. */
  plainFrom(offset: number): number {
    const { starts, ends } = this.text.ambiguous;
    const position = this.start + this.turn(offset, 1);
    const plain =
      this.strand === '+'
        ? (starts[countAtMost(ends, position)] ?? Infinity) - position
        : position + 1 - (ends[countAtMost(starts, position) - 1] ?? 0);
    return Math.max(0, Math.min(plain, this.length - offset));
  }

  /** Like `planeBits`, along this strand. A base's complement differs from it in the high bit. */
  planeBits(offset: number, plane: number): number {
    const bits = planeBits(this.text, this.start + this.turn(offset, 32), plane);
    return this.strand === '+' ? bits : reverseBits(bits) ^ -plane;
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
