import { type Column, columnsOf } from '../../src/shared/alignment';
import { levelOf } from '../../src/shared/finding';
import { commas } from '../../src/shared/format';
import type { HitDetails } from '../../src/shared/messages';
import { div, element, text } from '../common/dom';

/** A pattern letter above its text letter. Columns wrap one by one, so an alignment fits any width. */
export function columnView({ operation, pattern, text: letter }: Column): HTMLElement {
  const matches = operation === '=';
  return text(
    matches ? 'column' : 'column differs',
    text('', pattern),
    text('bar', matches ? '|' : ' '),
    text('', letter),
  );
}

const flankView = (letters: string): HTMLElement[] =>
  [...letters.toLowerCase()].map((letter) => text('column', text('', ' '), text('bar', ' '), text('', letter)));

export function alignmentView({ hit, report, flanks, alphabet }: HitDetails): HTMLElement[] {
  const columns = columnsOf(hit, report.sequence).map(columnView);
  for (const column of columns) column.classList.add('inside');
  const [first, last] = hit.strand === '+' ? [hit.start + 1, hit.end] : [hit.end, hit.start + 1];
  const direction = alphabet === 'dna' ? `, 5′ to 3′ on the ${hit.strand === '+' ? 'plus' : 'minus'} strand` : '';
  return [
    element(
      'div',
      {
        class: `alignment card level-${levelOf(hit.errors)}`,
        role: 'img',
        'aria-label': `${report.sequence} aligned to ${hit.matched}`,
      },
      div('sides muted', text('', 'pattern'), text('bar', ' '), text('', 'match')),
      div('columns flank before', ...flankView(flanks.before).reverse()),
      div('columns', ...columns),
      div('columns flank after', ...flankView(flanks.after)),
    ),
    element(
      'p',
      { class: 'caption muted' },
      `From ${commas(first)} to ${commas(last)}${direction}. CIGAR `,
      element('code', {}, hit.cigar),
    ),
  ];
}
