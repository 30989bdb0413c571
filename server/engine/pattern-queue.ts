import type { TypedPattern } from '../sequence/pattern';

export type Patterns = Iterable<TypedPattern> | AsyncIterable<TypedPattern>;

/** A list of patterns that may be too long to hold, with a look at what comes next. */
export class PatternQueue {
  /** Known for an array. */
  readonly total: number | undefined;
  taken = 0;
  private readonly waiting: TypedPattern[] = [];
  private readonly source: Iterator<TypedPattern> | AsyncIterator<TypedPattern>;

  constructor(patterns: Patterns) {
    this.total = Array.isArray(patterns) ? patterns.length : undefined;
    this.source = Symbol.asyncIterator in patterns ? patterns[Symbol.asyncIterator]() : patterns[Symbol.iterator]();
  }

  /** The next `count` patterns, or all that are left if they are fewer. */
  async peek(count: number): Promise<TypedPattern[]> {
    while (this.waiting.length < count) {
      const step = this.source.next();
      const next = step instanceof Promise ? await step : step;
      if (next.done) break;
      this.waiting.push(next.value);
    }
    return this.waiting.slice(0, count);
  }

  async take(count: number): Promise<TypedPattern[]> {
    const patterns = await this.peek(count);
    this.waiting.splice(0, patterns.length);
    this.taken += patterns.length;
    return patterns;
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}
