import type { SearchHit } from '../../server/protocol';
import type { PatternReport, Strand } from '../../server/search/query';
import { alignmentText, describeEdits, runsOf } from '../shared/alignment';
import { type Card, type Finding, levelOf, type Mark } from '../shared/finding';
import { abbreviate, errorCount, recordLabel, span, strandName } from '../shared/format';

const BLOCKS_IN_HOVER = 4;

/** An approximate occurrence of a pattern. */
export class HitFinding implements Finding {
  readonly record: number;
  readonly recordName: string;
  readonly start: number;
  readonly end: number;
  readonly strand: Strand;
  readonly errors: number;

  constructor(
    readonly uri: string,
    readonly hit: SearchHit,
    readonly report: PatternReport,
  ) {
    ({ record: this.record, recordName: this.recordName, start: this.start, end: this.end } = hit);
    ({ strand: this.strand, errors: this.errors } = hit);
  }

  get id(): string {
    return `${this.hit.pattern}:${this.record}:${this.start}:${this.end}:${this.strand}`;
  }

  marks(): Mark[] {
    const { record, start, end, strand } = this;
    const level = levelOf(this.errors);
    const marks: Mark[] = [{ kind: 'body', record, start, end, level, points: strand }];
    let at = start;
    for (const { operation, length } of runsOf(this.hit.cigar)) {
      if (operation === 'I') {
        marks.push({ kind: 'gap', record, start: at, end: at + 1, level });
        continue;
      }
      if (operation !== '=') marks.push({ kind: 'difference', record, start: at, end: at + length, level });
      at += length;
    }
    return marks;
  }

  card(): Card {
    const edits = describeEdits(this.hit.cigar);
    return {
      id: this.id,
      level: levelOf(this.errors),
      title: `${recordLabel(this.recordName)}:${span(this)}`,
      facts: [strandName(this.strand), edits ? `${errorCount(this.errors)} (${edits})` : 'exact match'],
      alignment: alignmentText(this.hit, this.report.sequence, BLOCKS_IN_HOVER),
    };
  }

  row(): ReturnType<Finding['row']> {
    const { recordName: record, start, end, strand, errors, cigar, matched } = this.hit;
    return {
      label: span(this),
      description: `${strand === '+' ? '+' : '−'}  ${errorCount(errors)}  ${abbreviate(matched, 40)}`,
      fields: { pattern: this.report.name, record, start: start + 1, end, strand, errors, cigar, matched },
    };
  }
}
