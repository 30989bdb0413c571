import type { Match } from '../search/aligner';
import { Joiner } from '../search/joiner';
import type { Pattern } from '../search/prepare';
import type { PatternReport } from '../search/query';
import type { PatternResult } from '../search/task';
import { recordAt, recordStart } from '../sequence/packed-text';
import type { PatternHit } from './results';
import type { SearchText } from './search-text';

/** One pattern's way through a text: takes the results of consecutive ranges, and gives hits in order. */
export class PatternTracker {
  private readonly hitsByErrors: number[];
  private readonly joiner: Joiner<PatternHit>;
  private readonly funnel = { seedOccurrences: 0, located: 0, verified: 0, hits: 0 };
  private plan: PatternResult['plan'] | undefined;
  private milliseconds = 0;

  constructor(readonly pattern: Pattern) {
    this.hitsByErrors = new Array<number>(pattern.k + 1).fill(0);
    this.joiner = new Joiner(this.hitsByErrors);
  }

  add(result: PatternResult, source: SearchText): Iterable<PatternHit[]> {
    const { index, name, sequence, k } = this.pattern;
    const { text } = source;
    this.plan ??= result.plan;
    this.milliseconds += result.milliseconds;
    this.funnel.seedOccurrences += result.funnel.seedOccurrences;
    this.funnel.located += result.funnel.located;
    this.funnel.verified += result.funnel.verified;
    result.hitsByErrors.forEach((count, errors) => (this.hitsByErrors[errors] += count));
    if (result.strands.length === 0) return [];

    const complete = ([record, start, end, strand, errors, cigar, matched, pam]: Match): PatternHit => {
      const recordName = source.nameOf(record);
      const hit: PatternHit = {
        pattern: index,
        patternName: name,
        patternSequence: sequence,
        record,
        recordName,
        start,
        end,
        strand,
        errors,
        cigar,
        matched,
      };
      if (pam !== undefined) hit.pam = pam;
      return hit;
    };
    this.joiner.add(result.strands, complete);
    if (result.reached === text.length) return this.joiner.drain();
    const record = recordAt(text, result.reached);
    return this.joiner.drain({ record, start: result.reached - recordStart(text, record) - sequence.length - k });
  }

  report(): PatternReport {
    const { index, name, sequence, k } = this.pattern;
    const { funnel, hitsByErrors, milliseconds } = this;
    funnel.hits = hitsByErrors.reduce((sum, count) => sum + count, 0);
    return {
      index,
      name,
      sequence,
      k,
      method: this.plan!.method,
      reason: this.plan!.reason,
      funnel,
      milliseconds,
      hitsByErrors,
    };
  }
}
