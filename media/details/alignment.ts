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
  [...letters.toLowerCase()].map((letter) => text('column muted', text('', ' '), text('bar', ' '), text('', letter)));

const LONGEST_UNWRAPPED = 32;
const WRAPPED_FLANK = 10;

/** A short alignment stays in one row, and its flanks take the room that is left. A long one wraps, flanks and all. */
function withFlanks(columns: HTMLElement[], flanks: HitDetails['flanks']): HTMLElement[] {
  const [before, after] = [flankView(flanks.before), flankView(flanks.after)];
  if (columns.length > LONGEST_UNWRAPPED) {
    return [div('columns', ...before.slice(-WRAPPED_FLANK), ...columns, ...after.slice(0, WRAPPED_FLANK))];
  }
  return [
    div('columns flank before', ...before.reverse()),
    div('columns unwrapped', ...columns),
    div('columns flank', ...after),
  ];
}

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
      ...withFlanks(columns, flanks),
    ),
    element(
      'p',
      { class: 'caption muted' },
      `From ${commas(first)} to ${commas(last)}${direction}. CIGAR `,
      element('code', {}, hit.cigar),
    ),
  ];
}
