type Numbers = Uint8Array | Uint32Array | Float64Array;

interface NumbersType<T> {
  new (buffer: ArrayBufferLike): T;
  BYTES_PER_ELEMENT: number;
}

export function allocate(bytes: number, shared: boolean): ArrayBufferLike {
  return shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

/** A typed array that grows. */
export class Column<T extends Numbers> {
  values: T;
  length = 0;

  constructor(
    private readonly type: NumbersType<T>,
    private readonly shared = false,
  ) {
    this.values = this.create(16);
  }

  push(value: number): void {
    this.reserve(1);
    this.values[this.length++] = value;
  }

  append(source: Numbers, from: number, to: number): void {
    this.reserve(to - from);
    for (let at = from; at < to; at++) this.values[this.length++] = source[at];
  }

  /** Moves to new storage, so that earlier views keep their values. */
  dropFirst(count: number): void {
    if (count === 0) return;
    const kept = this.values.subarray(count, this.length);
    this.values = this.create(kept.length + 16);
    this.values.set(kept);
    this.length = kept.length;
  }

  view(): T {
    return this.values.subarray(0, this.length) as T;
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.values.length) return;
    const grown = this.create(Math.ceil((this.length + extra) * 1.5));
    grown.set(this.values);
    this.values = grown;
  }

  private create(length: number): T {
    return new this.type(allocate(length * this.type.BYTES_PER_ELEMENT, this.shared));
  }
}

/** How many of the ascending values are at most `limit`. */
export function countAtMost(values: ArrayLike<number>, limit: number, length = values.length): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
