import type { ComparedFile, Region } from '../../server/protocol';
import type { Mem } from '../../server/search/mems/mem';
import type { Strand } from '../../server/search/query';
import { fileName } from '../files/names';
import type { Card, Finding, Mark, Row } from '../shared/finding';
import { recordLabel, residues, span, strandName, strandSign } from '../shared/format';

export type Side = 'reference' | 'query';

export interface Comparison extends Record<Side, ComparedFile> {
  /** Longest first; `matchAt` reads them. */
  matches: Uint32Array;
  /** Counts those that were not kept too. */
  total: number;
}

/** A maximal exact match, as it lies in one of the two files. */
export class MatchFinding implements Finding {
  readonly uri: string;
  readonly record: number;
  readonly recordName: string;
  readonly start: number;
  readonly end: number;
  readonly strand: Strand;
  readonly errors = 0;

  constructor(
    readonly comparison: Comparison,
    readonly mem: Mem,
    readonly side: Side,
  ) {
    this.uri = comparison[side].uri;
    this.record = mem[side];
    this.recordName = comparison[side].names[this.record];
    this.start = side === 'reference' ? mem.referenceStart : mem.queryStart;
    this.end = this.start + mem.length;
    this.strand = mem.strand;
  }

  get id(): string {
    const { reference, referenceStart, query, queryStart, length, strand } = this.mem;
    return `${reference}:${referenceStart}:${query}:${queryStart}:${length}:${strand}`;
  }

  /** The same match in the other file. */
  get partner(): MatchFinding {
    return this.on(this.side === 'reference' ? 'query' : 'reference');
  }

  private get place(): string {
    return `${recordLabel(this.recordName)}:${span(this)}`;
  }

  on(side: Side): MatchFinding {
    return side === this.side ? this : new MatchFinding(this.comparison, this.mem, side);
  }

  extent(): Region[] {
    return [this];
  }

  marks(): Mark[] {
    return [{ kind: 'body', record: this.record, start: this.start, end: this.end, level: 0, points: this.strand }];
  }

  card(): Card {
    const { partner } = this;
    return {
      id: this.id,
      level: 0,
      title: this.place,
      facts: [`${residues(this.mem.length, 'dna')} exact match`, strandName(this.strand)],
      alignment: `with ${partner.place}\nin   ${fileName(partner.uri).replace(/\s/g, ' ')}`,
      link: 'Show in dot plot',
    };
  }

  row(): Row {
    const { length, strand } = this.mem;
    const fieldsOf = ({ side, recordName, start, end }: MatchFinding): Row['fields'] => ({
      [side]: recordName,
      [`${side}_start`]: start + 1,
      [`${side}_end`]: end,
    });
    return {
      kind: 'match',
      label: span(this),
      description: `${strandSign(strand)}  ${residues(length, 'dna')}  ${this.partner.place}`,
      fields: { ...fieldsOf(this.on('reference')), ...fieldsOf(this.on('query')), strand, length },
    };
  }
}
