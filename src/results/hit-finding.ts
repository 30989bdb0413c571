import type { Region, SearchHit } from '../../server/protocol';
import type { PamSide, PatternReport, Strand } from '../../server/search/query';
import { alignmentText, describeErrors } from '../shared/alignment';
import { type Card, type Finding, levelOf, type Mark, type Row } from '../shared/finding';
import { abbreviate, errorCount, nameLabel, recordLabel, span, strandName, strandSign } from '../shared/format';
import { alignmentMarks, wrapMarks, wrapRegion } from '../shared/marks';

export const BLOCKS_IN_HOVER = 4;

/** What the hits of one search in one file have in common. */
export interface HitContext {
  uri: string;
  reports: PatternReport[];
  hasStrands: boolean;
  /** Whether there is more to a pattern than its letters: a name, or other patterns to tell it from. */
  namesPatterns: boolean;
  pamSide: PamSide;
}

/** An approximate occurrence of a pattern. */
export class HitFinding implements Finding {
  readonly uri: string;
  readonly record: number;
  readonly recordName: string;
  readonly start: number;
  readonly end: number;
  readonly strand?: Strand;
  readonly errors: number;
  readonly group: number;
  readonly circle?: number;

  constructor(
    readonly hit: SearchHit,
    readonly context: HitContext,
  ) {
    ({ record: this.record, recordName: this.recordName, start: this.start, end: this.end } = hit);
    ({ errors: this.errors, pattern: this.group, recordLength: this.circle } = hit);
    this.uri = context.uri;
    this.strand = context.hasStrands ? hit.strand : undefined;
  }

  get id(): string {
    return `${this.group}:${this.record}:${this.start}:${this.end}:${this.hit.strand}`;
  }

  get report(): PatternReport {
    return this.context.reports[this.group];
  }

  get patternName(): string | undefined {
    return this.context.namesPatterns ? nameLabel(this.report.name) : undefined;
  }

  private get pam(): Region | undefined {
    const { record, start, end, strand, pam } = this.hit;
    if (!pam) return undefined;
    const followsHit = (this.context.pamSide === 3) === (strand === '+');
    return followsHit
      ? { record, start: end, end: end + pam.length }
      : { record, start: start - pam.length, end: start };
  }

  extent(): Region[] {
    const { record, start, end, pam = this } = this;
    return wrapRegion({ record, start: Math.min(start, pam.start), end: Math.max(end, pam.end) }, this.circle);
  }

  marks(): Mark[] {
    const marks = alignmentMarks(this.hit, { points: this.strand, label: this.patternName });
    if (this.pam) marks.push({ kind: 'pam', ...this.pam, level: levelOf(this.errors) });
    return wrapMarks(marks, this.circle);
  }

  card(maxBlocks = BLOCKS_IN_HOVER): Card {
    const { hit, strand, patternName } = this;
    const facts = [
      patternName,
      strand && strandName(strand),
      describeErrors(hit),
      hit.pam && `${this.context.pamSide}′ PAM ${hit.pam}`,
    ];
    return {
      id: this.id,
      level: levelOf(this.errors),
      title: `${recordLabel(this.recordName)}:${span(hit)}`,
      facts: facts.flatMap((fact) => fact || []),
      alignment: alignmentText(hit, this.report.sequence, maxBlocks),
      link: 'Show details',
    };
  }

  row(): Row {
    const { recordName: record, start, end, strand, errors, cigar, matched, pam } = this.hit;
    const words = [this.strand && strandSign(strand), errorCount(errors), pam && `PAM ${pam}`, abbreviate(matched, 40)];
    return {
      kind: 'hit',
      label: span(this.hit),
      description: words.filter(Boolean).join('  '),
      fields: {
        pattern: this.report.name,
        record,
        start: start + 1,
        end,
        strand,
        errors,
        cigar,
        matched,
        ...(pam && { pam }),
      },
    };
  }
}
