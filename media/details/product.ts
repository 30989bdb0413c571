import { NEAR_3_PRIME, type PrimerSite } from '../../server/formats/products';
import { levelOf } from '../../src/shared/finding';
import { commas, errorCount, onCircle, residues } from '../../src/shared/format';
import type { ProductDetails } from '../../src/shared/messages';
import { div, element, icon, percentOf, styled, text } from '../common/dom';
import { alignmentView } from './alignment';

/** The product as two strands, read from its forward primer, with each primer as an arrow to scale. */
export function productView({ product }: ProductDetails): HTMLElement[] {
  const { start, end, strand, forward, reverse, recordLength } = product;
  const arrow = (site: PrimerSite, side: 'left' | 'right'): HTMLElement =>
    div(
      `primer ${side} level-${levelOf(site.errors)}`,
      styled(div('arrow'), { width: percentOf(site.end - site.start, end - start) }),
      text('', site.errorNear3Prime && icon('warning'), `${site.primer} · ${errorCount(site.errors)}`),
    );
  const ends = [start + 1, onCircle(end, recordLength)].map((position) => text('', commas(position)));
  const [first, last] = strand === '+' ? ends : ends.reverse();
  const label = `A product of ${residues(end - start, 'dna')} between two primers`;
  return [
    element(
      'div',
      { class: 'card product', role: 'img', 'aria-label': label },
      arrow(forward, 'left'),
      div('duplex'),
      arrow(reverse, 'right'),
      div('axis muted', first, element('strong', {}, residues(end - start, 'dna')), last),
    ),
  ];
}

export function primerView({ product, flanks }: ProductDetails, side: 'forward' | 'reverse'): HTMLElement[] {
  const site = product[side];
  const hit = { ...site, recordLength: product.recordLength };
  const views = alignmentView({
    hit,
    sequence: site.patternSequence,
    flanks: flanks[side],
    alphabet: 'dna',
    noun: 'primer',
  });
  const warning = `An error within ${NEAR_3_PRIME} bases of the 3′ end may keep this primer from being extended.`;
  return site.errorNear3Prime ? [...views, element('p', { class: 'warning' }, icon('warning'), warning)] : views;
}
