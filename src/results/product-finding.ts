import type { PrimerSite } from '../../server/formats/products';
import type { PcrProduct, Region } from '../../server/protocol';
import type { Strand } from '../../server/search/query';
import { alignmentText, describeErrors } from '../shared/alignment';
import { type Card, type Finding, levelOf, type Mark, type Row } from '../shared/finding';
import { errorCount, nameLabel, recordLabel, residues, span, strandName } from '../shared/format';
import { alignmentMarks, wrapMarks, wrapRegion } from '../shared/marks';
import { BLOCKS_IN_HOVER } from './hit-finding';

/** A PCR product: two primer sites and the letters between them. */
export class ProductFinding implements Finding {
  readonly record: number;
  readonly recordName: string;
  readonly start: number;
  readonly end: number;
  readonly strand: Strand;
  readonly errors: number;
  readonly group: number;
  readonly circle?: number;

  constructor(
    readonly uri: string,
    readonly product: PcrProduct,
    /** Absent for a lone pair that has no name. */
    readonly pairName?: string,
  ) {
    ({ record: this.record, recordName: this.recordName, start: this.start, end: this.end } = product);
    ({ strand: this.strand, pair: this.group, recordLength: this.circle } = product);
    this.errors = product.forward.errors + product.reverse.errors;
  }

  get id(): string {
    const sites = this.sites.map(({ primer, start, end }) => `${primer}:${start}:${end}`);
    return [this.group, this.record, this.strand, ...sites].join(':');
  }

  private get sites(): PrimerSite[] {
    return [this.product.forward, this.product.reverse];
  }

  extent(): Region[] {
    return wrapRegion(this, this.circle);
  }

  marks(): Mark[] {
    const { record, start, end } = this;
    const [left, right] = (this.strand === '+' ? this.sites : this.sites.reverse()).map(
      (site) => site.end - site.start,
    );
    const marks = this.sites.flatMap((site) => {
      const initial = site.primer === 'forward' ? 'F' : 'R';
      const name = this.pairName ? `${nameLabel(this.pairName)} ${initial}` : initial;
      return alignmentMarks(site, { points: site.strand, label: name + (site.errorNear3Prime ? ' ⚠' : '') });
    });
    const between: Mark = {
      kind: 'between',
      record,
      start: start + left,
      end: end - right,
      level: levelOf(this.errors),
    };
    return wrapMarks(between.start < between.end ? [...marks, between] : marks, this.circle);
  }

  card(maxBlocks = BLOCKS_IN_HOVER): Card {
    const alignments = this.sites.map(
      (site) =>
        `${site.primer} primer: ${describeErrors(site)}${site.errorNear3Prime ? ' ⚠ near the 3′ end' : ''}\n` +
        alignmentText({ ...site, recordLength: this.circle }, site.patternSequence, maxBlocks),
    );
    return {
      id: this.id,
      level: levelOf(this.errors),
      title: `${recordLabel(this.recordName)}:${span(this.product)}`,
      facts: [
        ...(this.pairName ? [nameLabel(this.pairName)] : []),
        `${residues(this.end - this.start, 'dna')} product`,
        strandName(this.strand),
      ],
      alignment: alignments.join('\n\n'),
      link: 'Show details',
    };
  }

  row(): Row {
    const { pairName: pair, recordName: record, start, end, strand, forward, reverse } = this.product;
    const isFlagged = forward.errorNear3Prime || reverse.errorNear3Prime;
    return {
      kind: 'product',
      label: span(this.product),
      description: `${residues(end - start, 'dna')}  ${errorCount(this.errors)}${isFlagged ? ', near a 3′ end' : ''}`,
      fields: {
        pair,
        record,
        start: start + 1,
        end,
        strand,
        length: end - start,
        forward_errors: forward.errors,
        reverse_errors: reverse.errors,
      },
      isFlagged,
    };
  }
}
