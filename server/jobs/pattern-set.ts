/** All the patterns of a job, read through once so that a fault in the last is known before any hit is written. */
import type { Patterns } from '../engine/engine';
import { checkAt, UsageError } from '../errors';
import { MAX_PATTERN_LENGTH } from '../limits';
import { placeOf } from '../lists/entry';
import type { PatternList } from '../lists/pattern-list';
import { checkOptions, checkPattern } from '../search/prepare';
import type { SearchOptions } from '../search/query';
import { type Alphabet, ALPHABETS } from '../sequence/alphabet';
import type { TypedPattern } from '../sequence/pattern';
import { alphabetOf, type JobControl, type Target } from './targets';

export type PatternSource = TypedPattern | PatternList;

/** Lists that take more memory than this are read again for each file. */
const BYTES_HELD = 16e6;
const BYTES_PER_ENTRY = 100;

const FIT_FOR_BOTH_ALPHABETS = /^[ACGTN]+$/i;

export function isList(source: PatternSource): source is PatternList {
  return !('sequence' in source);
}

export class PatternSet {
  count = 0;
  private held: TypedPattern[] | undefined = [];
  private bytes = 0;
  /** The first reason why a file of each alphabet cannot be searched. */
  private readonly faults: Partial<Record<Alphabet, UsageError>> = {};

  private constructor(
    private readonly sources: PatternSource[],
    private readonly options: SearchOptions,
  ) {}

  /** @throws UsageError if a pattern or an option does not suit one of the targets. */
  static async gather(
    sources: PatternSource[],
    options: SearchOptions,
    targets: Target[],
    { signal, onWarning }: JobControl,
  ): Promise<PatternSet> {
    const set = new PatternSet(sources, options);
    // The engine checks the options before it finds a first hit, which is soon enough for one file.
    if (targets.length > 1) set.note((alphabet) => checkOptions(options, alphabet));
    for (const source of sources) {
      if (!isList(source)) set.add(source);
      else {
        for await (const entries of source.batches({
          signal,
          onWarning: (warning) => onWarning?.(source.name, warning),
        })) {
          for (const entry of entries) set.add(entry, source.name, entry.line);
          if (set.faults.dna && set.faults.protein) break;
        }
      }
    }
    await set.checkAgainst(targets);
    return set;
  }

  /** From the first, each time. */
  patterns(): Patterns {
    return this.held ?? this.readAgain();
  }

  private async *readAgain(): AsyncGenerator<TypedPattern> {
    for (const source of this.sources) {
      if (!isList(source)) yield source;
      else for await (const entries of source.batches()) for (const entry of entries) yield entry;
    }
  }

  private add(pattern: TypedPattern, listName?: string, line = 0): void {
    const { length } = pattern.sequence;
    this.count++;
    this.bytes += BYTES_PER_ENTRY + length + (pattern.name?.length ?? 0);
    if (this.bytes > BYTES_HELD) this.held = undefined;
    this.held?.push(pattern);
    if (length > (this.options.k ?? 0) && length <= MAX_PATTERN_LENGTH && FIT_FOR_BOTH_ALPHABETS.test(pattern.sequence))
      return;
    const place = listName === undefined ? undefined : placeOf(listName, line);
    this.note((alphabet) => checkPattern(pattern, 0, alphabet, this.options), place);
  }

  private note(check: (alphabet: Alphabet) => unknown, place?: string): void {
    for (const alphabet of ALPHABETS) {
      try {
        if (!this.faults[alphabet]) checkAt(place, () => check(alphabet));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.faults[alphabet] = error;
      }
    }
  }

  private async checkAgainst(targets: Target[]): Promise<void> {
    const { dna, protein } = this.faults;
    if (!dna && !protein) return;
    for (const target of targets) {
      const alphabet = await alphabetOf(target);
      const fault = alphabet ? this.faults[alphabet] : protein && dna;
      if (fault) throw fault;
    }
  }
}
